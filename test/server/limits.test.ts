import { Client } from '../../cli/client/client';
import { Connection } from '../../cli/client/connection';
import { saslMessage, SaslStatus } from '../../server/transport/sasl';
import { ENDLESS, eventually, replyUntilClosed, valueOf } from '../support/server-checks';
import { useServer } from '../support/test-server';

const SIGN_IN = Buffer.concat([saslMessage(SaslStatus.START, 'PLAIN'), saslMessage(SaslStatus.OK, '\0a\0b')]);
const afterSignIn = (hex: string): Buffer => Buffer.concat([SIGN_IN, Buffer.from(hex, 'hex')]);

describe('bad bytes', () => {
  const server = useServer({
    settings: {
      'hive.server2.transport.mode': 'all',
      'hive.server2.thrift.max.message.size': '64k',
      'hive.server2.thrift.login.timeout': '1s',
    },
  });

  test.each([
    ['noise', Buffer.from('\x07 not a protocol')],
    ['a sign-in that never ends', SIGN_IN.subarray(0, 12)],
    ['a SASL message of 2 GB', Buffer.from('017fffffff', 'hex')],
    ['a frame of 4 GB', afterSignIn('ffffffff')],
    ['an empty frame', afterSignIn('00000000')],
    ['a frame that is not Thrift', afterSignIn('0000000401020304')],
    ['a string of 2 GB without SASL', Buffer.from('800100017fffffff', 'hex')],
    ['structs without end', Buffer.from(`80010001000000016100000001${'0c0001'.repeat(100)}`, 'hex')],
  ])('%s closes that socket alone', async (_name, bytes) => {
    const bystander = await server().connect();
    await replyUntilClosed(server().port, bytes);
    expect(await valueOf(bystander, 'SELECT 1')).toBe(1);
    expect(server().log).not.toContain('ERROR');
  });

  test('an unknown SASL mechanism is refused by name', async () => {
    const reply = await replyUntilClosed(server().port, saslMessage(SaslStatus.START, 'DIGEST-MD5'));
    expect([reply[0], reply.toString('utf8', 5)]).toEqual([SaslStatus.BAD, expect.stringContaining('PLAIN')]);
  });

  test('a request over the size limit is refused', async () => {
    const statement = `SELECT '${'x'.repeat(70_000)}'`;
    for (const transport of ['sasl', 'nosasl'] as const) {
      expect(await valueOf(await server().connect({ transport }), statement.slice(0, 60_000) + "' > ''")).toBe(true);
      for (const text of [statement, statement.repeat(100)]) {
        await expect((await server().connect({ transport })).query(text)).rejects.toThrow('thrift.max.message.size');
      }
    }
    await eventually(() => expect(server().log).toContain('over the limit of 65536'));
    await expect((await server().connect({ transport: 'http' })).query(statement)).rejects.toThrow('HTTP 413');
  });

  test('a client of the wrong transport is told which one to use', async () => {
    const { port, httpPort, webUrl } = server();
    await expect(Client.open({ port, transport: 'http' })).rejects.toThrow('leave out transportMode=http');
    for (const transport of ['sasl', 'nosasl'] as const) {
      await expect(Client.open({ port: httpPort, transport })).rejects.toThrow(
        ';transportMode=http;httpPath=cliservice',
      );
    }
    await expect(Client.open({ port: Number(new URL(webUrl).port) })).rejects.toThrow(`localhost:${port}`);
    await expect(Client.open({ port, tls: {} })).rejects.toThrow('handshake failure');
  });

  test('HTTP serves its own path only, and never a web page', async () => {
    const post = (path: string, headers = {}): Promise<number> =>
      fetch(`http://127.0.0.1:${server().httpPort}${path}`, { method: 'POST', body: 'junk', headers }).then(
        ({ status }) => status,
      );
    expect(await post('/other')).toBe(404);
    expect(await post('/cliservice/')).toBe(400);
    expect(await post('/cliservice', { Origin: 'http://localhost:1' })).toBe(403);
    expect(await post('/cliservice', { Cookie: 'hive.server2.auth=stale' })).toBe(401);
  });
});

describe('clients that go away', () => {
  const server = useServer({
    settings: {
      'hive.server2.session.check.interval': '20ms',
      'hive.server2.idle.operation.timeout': '500ms',
      'hive.server2.idle.session.timeout': '2s',
      'skep.server.disconnected.statementTimeout': '50ms',
      'hive.server2.limit.connections.per.user': '1',
    },
  });
  const states = async (user: string): Promise<string[]> => {
    const { statements } = await (await fetch(`${server().webUrl}/api/status`)).json();
    return statements.flatMap((record: { user: string; state: string }) => (record.user === user ? record.state : []));
  };

  test.each([true, false])('their statement is cancelled (runAsync: %s)', async (runAsync) => {
    const user = `leaver-${runAsync}`;
    const client = await server().connect({ user });
    const started = client.start('ExecuteStatement', { statement: ENDLESS, runAsync }).catch(() => undefined);
    await eventually(async () => expect(await states(user)).toEqual(['running']));
    client.connection.close();
    await started;
    await eventually(async () => expect(await states(user)).toEqual(['canceled']));
  });

  test('an idle operation is freed, and then an idle session', async () => {
    const client = await server().connect({ user: 'idler' });
    const operation = await client.execute('SELECT 1');
    await eventually(async () => expect(await states('idler')).toEqual(['finished']));
    await eventually(async () =>
      expect(await (await fetch(`${server().webUrl}/metrics`)).text()).toContain('skep_operations 0'),
    );
    await expect(operation.fetch()).rejects.toThrow('Invalid OperationHandle');
    const id = client.sessionHandle.sessionId.guid.toString('hex');
    await eventually(() => expect(server().log).toContain(`${id} closed: it was idle`));
    await expect(client.query('SELECT 1')).rejects.toThrow('Invalid SessionHandle');
  });

  test('they do not count against the limit of sessions', async () => {
    const first = await server().connect({ user: 'greedy' });
    await expect(server().connect({ user: 'greedy' })).rejects.toThrow('SERVER_LIMIT_REACHED');
    first.connection.close();
    await eventually(() => server().connect({ user: 'greedy' }));
  });
});

describe('at the limit of connections', () => {
  const server = useServer({ settings: { 'skep.server.maxConnections': '1' } });

  test('a client is told so', async () => {
    await server().connect();
    await expect(Connection.open({ port: server().port })).rejects.toThrow('skep.server.maxConnections');
  });
});
