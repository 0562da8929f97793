import { Thrift } from 'thrift';
import type { TStatus } from '../../thrift-idl/generated/TCLIService_types';
import { TStatusCode } from '../../thrift-idl/generated/TCLIService_types';
import type { Method, Request, Response } from '../../thrift-idl/messages';
import { encodeRequest, MessageReader } from '../../thrift-idl/messages';
import type { Channel, Endpoint } from './channel';
import { openChannel } from './channel';

/** The server answered, and its answer was an error. */
export class ServerError extends Error {
  constructor(
    message: string,
    readonly sqlState?: string,
  ) {
    super(message);
  }

  /** The error class that the message names, such as `DIVIDE_BY_ZERO`. */
  get condition(): string | undefined {
    return /\[([A-Z][A-Z\d_]{3,}(?:\.[A-Z\d_]+)*)\]/.exec(this.message)?.[1];
  }
}

/** The calls of TCLIService. Concurrent calls are queued. */
export class Connection {
  #sequence = 0;
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(readonly channel: Channel) {}

  static async open(endpoint: Endpoint): Promise<Connection> {
    return new Connection(await openChannel(endpoint));
  }

  /** Returns the response whatever its status. */
  async exchange<M extends Method>(method: M, request: Request<M>): Promise<Response<M>> {
    const sequence = ++this.#sequence;
    const reply = this.#queue.then(() => this.channel.exchange(encodeRequest(method, sequence, request)));
    this.#queue = reply.catch(() => undefined);
    const message = new MessageReader(await reply);
    // A server that rejects a request without reading it cannot echo its sequence number.
    if (message.sequence !== sequence && message.type !== Thrift.MessageType.EXCEPTION)
      throw new Error(`The reply to ${method} is out of sequence.`);
    return message.response(method);
  }

  /** Throws a `ServerError` where the status is an error. */
  async call<M extends Method>(method: M, request: Request<M>): Promise<Response<M>> {
    const response = await this.exchange(method, request);
    const { status } = response as { status?: TStatus };
    if (status && status.statusCode >= TStatusCode.ERROR_STATUS) {
      throw new ServerError(status.errorMessage ?? `${method} failed.`, status.sqlState);
    }
    return response;
  }

  close(): void {
    this.channel.close();
  }
}
