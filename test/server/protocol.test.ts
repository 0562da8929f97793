import Int64 from 'node-int64';
import { Thrift } from 'thrift';
import { Client } from '../../cli/client/client';
import { Connection } from '../../cli/client/connection';
import { RemoteOperation } from '../../cli/client/remote-operation';
import {
  TFetchOrientation,
  TGetInfoType,
  TOperationState,
  TProtocolVersion,
  TStatusCode,
} from '../../thrift-idl/generated/TCLIService_types';
import { MessageWriter } from '../../thrift-idl/message-writer';
import { MessageReader } from '../../thrift-idl/messages';
import { ENDLESS, rowsOf, valueOf } from '../support/server-checks';
import { useServer } from '../support/test-server';

const { HIVE_CLI_SERVICE_PROTOCOL_V6: V6, HIVE_CLI_SERVICE_PROTOCOL_V10: V10 } = TProtocolVersion;
const server = useServer({ settings: { 'hive.server2.transport.mode': 'all' } });
let client: Client;

beforeAll(async () => {
  client = await server().connect();
});

function callWithoutArguments(name: string): Buffer[] {
  const output = new MessageWriter();
  output.writeMessageBegin(name, Thrift.MessageType.CALL, 77);
  output.writeFieldBegin('unknown', Thrift.Type.STRING, 9);
  output.writeString('skipped');
  output.writeFieldStop();
  return output.finish();
}

describe.each(['sasl', 'nosasl', 'http'] as const)('over %s', (transport) => {
  test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])('protocol %i carries each kind of column', async (protocol) => {
    const session = await server().connect({ transport, protocol });
    const rows = await rowsOf(
      session,
      `SELECT * FROM VALUES (true, -1Y, -2S, -3, -9007199254740993L, 0.5D, 'é', X'6869'),
        (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL) ORDER BY 1 DESC`,
    );
    const binary = protocol < V6 ? 'hi' : Buffer.from('hi');
    expect(rows).toEqual([[true, -1, -2, -3, -9007199254740993n, 0.5, 'é', binary], Array(8).fill(null)]);
    expect(await rowsOf(session, 'SELECT 1 WHERE false')).toEqual([]);
  });

  test('a statement of megabytes arrives whole', async () => {
    const session = await server().connect({ transport });
    expect(await valueOf(session, `SELECT /* ${'x'.repeat(3_000_000)} */ current_user()`)).toBe('tester');
  });

  test('an unknown method is answered, and the socket stays open', async () => {
    const session = await server().connect({ transport });
    const reply = new MessageReader(await session.connection.channel.exchange(callWithoutArguments('GetLog')));
    expect([reply.name, reply.sequence]).toEqual(['GetLog', 77]);
    expect(() => reply.response('GetInfo')).toThrow(expect.objectContaining({ type: 1 }));
    expect(await valueOf(session, 'SELECT 1')).toBe(1);
  });
});

describe('OpenSession', () => {
  test.each([
    [0, 0],
    [V6, V6],
    [V10, V10],
    [42, V10],
  ])('a client of protocol %i gets %i, and a fetch size', async (asked, given) => {
    const response = await client.connection.call('OpenSession', { client_protocol: asked });
    expect(response.status.statusCode).toBe(TStatusCode.SUCCESS_STATUS);
    expect(response.serverProtocolVersion).toBe(given);
    expect(response.configuration).toEqual({ 'hive.server2.thrift.resultset.default.fetch.size': '1000' });
  });

  test('settings, variables and the database belong to that session alone', async () => {
    await client.query('CREATE DATABASE shop');
    const configuration = {
      'use:database': 'shop',
      'set:hivevar:day': 'monday',
      'set:hiveconf:spark.sql.session.timeZone': 'Asia/Tokyo',
      'set:hiveconf:hive.server2.transport.mode': 'http',
      'some.unknown.key': 'kept',
    };
    const statement = "SELECT current_database(), '${hivevar:day}', current_timezone(), '${some.unknown.key}'";
    expect(await rowsOf(await server().connect({ configuration }), statement)).toEqual([
      ['shop', 'monday', 'Asia/Tokyo', 'kept'],
    ]);
    expect(await rowsOf(client, statement)).toEqual([['default', '', 'UTC', '']]);
  });

  test.each([
    ['use:database', 'missing', 'SCHEMA_NOT_FOUND'],
    ['set:env:PATH', '/', 'UNSUPPORTED_FEATURE'],
    ['set:system:user.dir', '/', 'UNSUPPORTED_FEATURE'],
    ['spark.sql.ansi.enabled', 'perhaps', 'INVALID_CONF_VALUE'],
    ['set:hiveconf:skep.server.maxSessions', '1', 'CANNOT_MODIFY_CONFIG'],
  ])('%s=%s is refused', async (key, value, condition) => {
    const request = { client_protocol: V10, configuration: { [key]: value } };
    const response = await client.connection.exchange('OpenSession', request);
    expect(response).toMatchObject({ serverProtocolVersion: V10, sessionHandle: null });
    expect(response.status.errorMessage).toContain(condition);
  });

  test('a session outlives its socket', async () => {
    const first = await server().connect();
    await first.query('CREATE TEMPORARY VIEW kept AS SELECT 5');
    first.connection.close();
    const second = new Client(await Connection.open({ port: server().port }), first.sessionHandle);
    expect(await valueOf(second, 'SELECT * FROM kept')).toBe(5);
    await second.close();
  });
});

describe('handles', () => {
  test('closing a session frees its operations', async () => {
    const session = await server().connect();
    const operation = await session.execute(ENDLESS);
    await session.connection.call('CloseSession', session);
    await expect(operation.status()).rejects.toThrow('Invalid OperationHandle');
    const info = await session.connection.exchange('GetInfo', { ...session, infoType: TGetInfoType.CLI_DBMS_NAME });
    expect(info.status).toMatchObject({ statusCode: TStatusCode.ERROR_STATUS, infoMessages: null });
    expect(info.status.errorMessage).toContain('Invalid SessionHandle');
    expect(info.infoValue.stringValue).toBe('');
    expect((await session.connection.call('GetQueryId', operation)).queryId).toBe('');
  });

  test('the id of a handle is useless without its secret', async () => {
    const { operationHandle } = await client.execute('SELECT 1');
    const operationId = { guid: operationHandle.operationId.guid, secret: Buffer.alloc(16) };
    const forged = new RemoteOperation(client.connection, { ...operationHandle, operationId });
    await expect(forged.fetch()).rejects.toThrow('Invalid OperationHandle');
  });

  test('a request without a required field gets an error', async () => {
    const reply = new MessageReader(await client.connection.channel.exchange(callWithoutArguments('CloseSession')));
    expect(reply.response('CloseSession').status.errorMessage).toMatch(/INVALID_REQUEST.*sessionHandle/);
  });
});

describe('statements', () => {
  test('a synchronous one reports its error in the reply, with the words that PyHive looks for', async () => {
    const { status } = await client.connection.exchange('ExecuteStatement', {
      ...client,
      statement: 'DESCRIBE default.gone',
    });
    expect(status.errorMessage).toContain('[TABLE_OR_VIEW_NOT_FOUND]');
    expect(status).toMatchObject({
      sqlState: '42P01',
      infoMessages: ['SemanticException Table not found default.gone'],
    });
  });

  test('an asynchronous one reports its error in the status, and to a fetch', async () => {
    const operation = await client.execute('SELECT nothing');
    const status = await operation.status();
    expect(status).toMatchObject({ operationState: TOperationState.ERROR_STATE, sqlState: '42703', taskStatus: null });
    await expect(operation.fetch()).rejects.toThrow('UNRESOLVED_COLUMN');
  });

  test('a command has a result set of one column and no rows', async () => {
    const operation = await client.execute('/* from a tool */ CREATE TEMPORARY VIEW v AS SELECT 1;\n');
    expect(operation.operationHandle.hasResultSet).toBe(true);
    expect(await operation.status()).toMatchObject({ hasResultSet: true, errorMessage: null });
    expect(await operation.answer()).toEqual({ columns: [{ name: 'Result', type: 'string' }], rows: [] });
  });

  test('an overlay holds for its statement only', async () => {
    const confOverlay = { 'spark.sql.ansi.enabled': 'true' };
    await expect(client.start('ExecuteStatement', { statement: 'SELECT 1 / 0', confOverlay })).rejects.toThrow(
      'DIVIDE_BY_ZERO',
    );
    expect(await valueOf(client, 'SELECT 1 / 0')).toBeNull();
  });

  test('a long one shows as running, lets others by, and can be cancelled', async () => {
    const session = await server().connect({ configuration: { 'hive.server2.long.polling.timeout': '200ms' } });
    const operation = await session.execute(ENDLESS);
    const status = await session.connection.call('GetOperationStatus', { ...operation, getProgressUpdate: true });
    expect(status.operationState).toBe(TOperationState.RUNNING_STATE);
    expect(status.progressUpdateResponse?.rows[0]).toContain('RUNNING');
    expect(await valueOf(session, 'SELECT count(*) FROM range(5)')).toBe(5n);
    await operation.cancel();
    await expect(operation.fetch()).rejects.toThrow('OPERATION_CANCELED');
    expect((await operation.status()).operationState).toBe(TOperationState.CANCELED_STATE);
  });

  test.each([
    [V10, TOperationState.TIMEDOUT_STATE],
    [V6, TOperationState.ERROR_STATE],
  ])('a timeout reaches a client of protocol %i as state %i', async (protocol, operationState) => {
    const session = await server().connect({
      protocol,
      configuration: { 'spark.sql.thriftServer.queryTimeout': '50ms' },
    });
    expect(await (await session.execute(ENDLESS)).status()).toMatchObject({ operationState, sqlState: 'HYT00' });
  });

  test("the request's own timeout counts seconds", async () => {
    const running = client.start('ExecuteStatement', { statement: ENDLESS, queryTimeout: new Int64(1) });
    await expect(running).rejects.toThrow('timed out after 1 s');
  });

  test('the log has a cursor of its own, which ends and rewinds', async () => {
    const operation = await client.start('ExecuteStatement', { statement: 'SELECT * FROM range(2)' });
    const lines = await operation.log();
    expect(lines.at(-1)).toContain('Finished');
    const request = { ...operation, orientation: TFetchOrientation.FETCH_NEXT, maxRows: new Int64(9), fetchType: 1 };
    const { results } = await client.connection.call('FetchResults', request);
    expect(results?.columns?.map((column) => column.stringVal?.values)).toEqual([[]]);
    expect(await operation.log(TFetchOrientation.FETCH_FIRST)).toEqual(lines);
    expect(await operation.fetch()).toHaveLength(2);
  });

  test('intervals are strings to a client that does not know their types', async () => {
    const { columns } = await (await server().connect({ protocol: V6 })).query('SELECT INTERVAL 1 DAY AS i, 1.5 AS d');
    expect(columns.map(({ type }) => type)).toEqual(['string', 'decimal(2,1)']);
  });
});

test('GetInfo names Spark, and other calls say what they do not do', async () => {
  const info = async (infoType: TGetInfoType): Promise<unknown> =>
    (await client.connection.call('GetInfo', { ...client, infoType })).infoValue.stringValue;
  expect(await info(TGetInfoType.CLI_DBMS_NAME)).toBe('Spark SQL');
  expect(await info(TGetInfoType.CLI_DBMS_VER)).toMatch(/^3\.5\.\d+$/);
  await expect(info(TGetInfoType.CLI_FETCH_DIRECTION)).rejects.toThrow('CLI_FETCH_DIRECTION');
  const token = client.connection.call('GetDelegationToken', { ...client, owner: 'a', renewer: 'b' });
  await expect(token).rejects.toThrow('delegation tokens');
});

// No ODBC driver is at hand, so this follows what others have reported of Simba's.
test("the calls of Simba's ODBC driver are answered", async () => {
  const session = await server().connect({ transport: 'http' });
  const settings = await rowsOf(session, 'SET -v');
  expect(settings.find(([key]) => key === 'spark.sql.hive.version')?.[1]).toMatch(/^2\.3\./);
  await session.query('set spark.sql.session.timeZone=Europe/Oslo');
  expect(await rowsOf(session, 'SHOW SCHEMAS')).toContainEqual(['default']);
  for (const listing of ['TABLES', 'VIEWS']) {
    expect((await session.query(`SHOW ${listing} IN \`default\``)).columns[0].name).toBe('namespace');
  }
  const query = 'SELECT SUM(id) AS total FROM range(4) HAVING (COUNT(1) > 0)';
  expect(await session.query(`SELECT * FROM (${query}) t LIMIT 0`)).toEqual({
    columns: [{ name: 'total', type: 'bigint' }],
    rows: [],
  });
  const operation = await session.execute(`${query} LIMIT 1000001`);
  expect(await operation.fetch(200_000, TFetchOrientation.FETCH_FIRST)).toEqual([[6n]]);
});

describe('in single-session mode', () => {
  const sharing = useServer({ settings: { 'spark.sql.hive.thriftServer.singleSession': 'true' } });

  test('views, settings and the database outlive the client that made them, and users keep their names', async () => {
    const ada = await sharing().connect({ user: 'ada' });
    for (const statement of ['CREATE DATABASE d', 'USE d', 'SET x=5', 'CREATE TEMPORARY VIEW v AS SELECT 1'])
      await ada.query(statement);
    await ada.close();
    const bob = await sharing().connect({ user: 'bob' });
    expect(await rowsOf(bob, 'SELECT *, ${x}, current_database(), current_user() FROM v')).toEqual([
      [1, 5, 'd', 'bob'],
    ]);
  });
});
