import { Thrift } from 'thrift';
import { SqlError } from '../../engine/base/errors/sql-error';
import { TGetInfoValue } from '../../thrift-idl/generated/TCLIService_types';
import type { Method, Request, Response } from '../../thrift-idl/messages';
import { encodeException, encodeResponse, isMethod, MessageReader } from '../../thrift-idl/messages';
import { reportError } from '../logging/report-error';
import { messageOf } from '../startup-error';
import type { MessageHandler } from '../transport/peer';
import { ProtocolError } from '../transport/peer';
import type { Call, Handler, Handlers, Services } from './call';
import { catalogCalls } from './catalog-calls';
import { operationCalls } from './operation-calls';
import { LATEST_PROTOCOL, sessionCalls } from './session-calls';
import { errorStatus, SUCCESS } from './status';

const handlers: Handlers = { ...sessionCalls, ...operationCalls, ...catalogCalls };

/** Fields that the IDL requires even in a response that reports an error. */
const REQUIRED_ON_ERROR: { readonly [M in Method]?: Omit<Response<M>, 'status'> } = {
  OpenSession: { serverProtocolVersion: LATEST_PROTOCOL },
  GetInfo: { infoValue: new TGetInfoValue({ stringValue: '' }) },
  GetQueryId: { queryId: '' },
};

/** TCLIService, from the bytes of a request to the bytes of its response. */
export function createDispatcher(services: Services): MessageHandler {
  return async (bytes, peer) => {
    const message = decode(() => new MessageReader(bytes));
    if (message.type !== Thrift.MessageType.CALL) throw new ProtocolError('The message is not a call.');
    if (isMethod(message.name)) return answer(message.name, message, { ...services, peer });
    // impyla and PyHive try calls of other servers first, and carry on after this answer.
    const { UNKNOWN_METHOD } = Thrift.TApplicationExceptionType;
    const exception = new Thrift.TApplicationException(UNKNOWN_METHOD, `Invalid method name: '${message.name}'`);
    return encodeException(message.name, message.sequence, exception);
  };
}

async function answer<M extends Method>(method: M, message: MessageReader, call: Call): Promise<Buffer[]> {
  const reply = (fields: object): Buffer[] => encodeResponse(method, message.sequence, fields as Response<M>);
  try {
    const request: Request<M> = decode(() => message.request(method));
    const handler: Handler<M> = handlers[method];
    return reply({ ...(await handler(request, call)), status: SUCCESS });
  } catch (error) {
    if (error instanceof ProtocolError) throw error;
    return reply({ ...REQUIRED_ON_ERROR[method], status: errorStatus(reportError(error, call.log, method)) });
  }
}

function decode<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    const problem = messageOf(error);
    if (problem.startsWith('Required field')) throw new SqlError('INVALID_REQUEST', { problem });
    throw new ProtocolError(`The message is not valid Thrift. ${problem}`);
  }
}
