import { once } from 'node:events';
import { connect } from 'node:net';
import { lengthFraming } from '../../server/transport/framing';
import { saslMessage, SaslStatus } from '../../server/transport/sasl';
import { int64 } from '../../thrift-idl/int64';
import { encodeRequest } from '../../thrift-idl/messages';
import { damage } from './damage';
import type { Subject, Target } from './target';

const SIGN_IN = Buffer.concat([saslMessage(SaslStatus.START, 'PLAIN'), saslMessage(SaslStatus.OK, '\0ada\0secret')]);

/** Sound requests, with handles that are open. */
async function requestsFor({ client }: Subject): Promise<Buffer[]> {
  const { sessionHandle } = client;
  const { operationHandle } = await client.execute('SELECT id, array(id) FROM range(5)');
  const configuration = { 'use:database': 'default', 'set:hivevar:a': 'b' };
  return [
    encodeRequest('OpenSession', 1, { client_protocol: 9, username: 'ada', configuration }),
    encodeRequest('ExecuteStatement', 2, {
      sessionHandle,
      statement: 'SELECT 1',
      confOverlay: { a: 'b' },
      queryTimeout: int64(9),
    }),
    encodeRequest('GetInfo', 3, { sessionHandle, infoType: 17 }),
    encodeRequest('GetTables', 4, { sessionHandle, schemaName: '%', tableName: 'a_', tableTypes: ['TABLE', 'VIEW'] }),
    encodeRequest('GetColumns', 5, { sessionHandle, schemaName: 'none', columnName: '%' }),
    encodeRequest('GetOperationStatus', 6, { operationHandle, getProgressUpdate: true }),
    encodeRequest('GetResultSetMetadata', 7, { operationHandle }),
    encodeRequest('FetchResults', 8, { operationHandle, orientation: 4, maxRows: int64(2), fetchType: 0 }),
  ].map((parts) => Buffer.concat(parts));
}

const TRANSPORTS = {
  sasl: (message: Buffer) => Buffer.concat([SIGN_IN, ...lengthFraming.wrap([message])]),
  nosasl: (message: Buffer) => message,
  http(message: Buffer) {
    const headers = `Host: localhost\r\nAuthorization: Basic YTpi\r\nContent-Length: ${message.length}`;
    return Buffer.concat([Buffer.from(`POST /cliservice HTTP/1.1\r\n${headers}\r\n\r\n`), message]);
  },
};

/** Damage to a message inside sound framing, or to the framing too. The server must close the socket when we do. */
export const wire: Target = async function* (subject, random) {
  for (;;) {
    const requests = await requestsFor(subject);
    for (let round = 0; round < 200; round++) {
      const [transport, wrap] = random.pick(Object.entries(TRANSPORTS));
      const request = random.pick(requests);
      const bytes = random.chance(0.7) ? wrap(damage(request, random)) : damage(wrap(request), random);
      const port = transport === 'http' ? subject.server.httpPort : subject.server.port;
      const run = (): Promise<unknown> =>
        once(connect({ host: '127.0.0.1', port }).end(bytes).resume(), 'close').catch(() => undefined);
      yield { input: `${transport} ${bytes.toString('hex')}`, run };
    }
  }
};
