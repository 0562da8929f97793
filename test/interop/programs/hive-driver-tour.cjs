// Uses npm's hive-driver as applications do, and prints what it saw as JSON. Arguments: transport, port.
const hive = require('hive-driver');

const { TCLIService, TCLIService_types: types } = hive.thrift;
const [transport, port] = process.argv.slice(2);
const login = { username: 'tester', password: 'x' };
const ways = {
  sasl: () => [new hive.connections.TcpConnection(), new hive.auth.PlainTcpAuthentication(login)],
  nosasl: () => [new hive.connections.TcpConnection(), new hive.auth.NoSaslAuthentication()],
  http: () => [new hive.connections.HttpConnection(), new hive.auth.PlainHttpAuthentication(login)],
};

async function rowsOf(started) {
  const [operation, helper] = [await started, new hive.HiveUtils(types)];
  await helper.waitUntilReady(operation, false, () => undefined);
  await helper.fetchAll(operation);
  await operation.close();
  return helper.getResult(operation).getValue();
}

async function main() {
  const address = { host: '127.0.0.1', port: Number(port), options: { path: '/cliservice' } };
  const client = await new hive.HiveClient(TCLIService, types).connect(address, ...ways[transport]());
  const session = await client.openSession({ client_protocol: types.TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V10 });
  const seen = {
    rows: await rowsOf(session.executeStatement("SELECT 1 AS n, NULL AS z, array('a') AS list, 2.5 AS d")),
    count: (await rowsOf(session.executeStatement('SELECT * FROM range(250)', { runAsync: true }))).length,
    schemas: (await rowsOf(session.getSchemas({}))).map((row) => row.TABLE_SCHEM),
  };
  await session.close();
  client.close();
  console.log(JSON.stringify(seen));
}

main();
