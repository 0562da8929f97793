import path from 'node:path';
import { useServer } from '../support/test-server';
import { INSTALL_TIMEOUT_MS, npmPackages, run } from './support/peers';

const server = useServer({ settings: { 'hive.server2.transport.mode': 'all' } });
let modules: string;

beforeAll(async () => {
  modules = await npmPackages('hive-driver@1.0.0');
}, INSTALL_TIMEOUT_MS);

test.each(['sasl', 'nosasl', 'http'])("npm's hive-driver works over %s", async (transport) => {
  const port = transport === 'http' ? server().httpPort : server().port;
  const args = [path.join(__dirname, 'programs', 'hive-driver-tour.cjs'), transport, String(port)];
  expect(JSON.parse(await run(process.execPath, args, { env: { NODE_PATH: modules } }))).toEqual({
    rows: [{ n: 1, z: null, list: ['a'], d: 2.5 }],
    count: 250,
    schemas: ['default', 'global_temp'],
  });
});
