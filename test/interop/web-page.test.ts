import path from 'node:path';
import { ENDLESS } from '../support/server-checks';
import { useServer } from '../support/test-server';
import { debianPackages, INSTALL_TIMEOUT_MS, npmPackages, run } from './support/peers';

const server = useServer();
let modules: string;

beforeAll(async () => {
  await debianPackages('chromium', 'fonts-dejavu-core');
  modules = await npmPackages('puppeteer-core@24');
}, INSTALL_TIMEOUT_MS);

// SCREENSHOTS names a folder in which to keep a picture of each tab.
test('Chromium shows SQL as text, a plan and every tab, and cancels a statement', async () => {
  const [ada, grace] = [await server().connect({ user: 'ada' }), await server().connect({ user: 'grace<img src=x>' })];
  await ada.query(
    "CREATE TABLE harvests USING parquet COMMENT 'Honey by hive <img src=x>' AS SELECT id % 40 AS hive, id % 9 AS kilos FROM range(100000)",
  );
  await ada.query('CACHE TABLE harvests');
  await grace.query('SELECT hive, sum(kilos) AS kilos FROM harvests GROUP BY hive ORDER BY kilos DESC');
  await expect(grace.query('SELECT kilo FROM harvests')).rejects.toThrow();
  await grace.query("SELECT '<img src=x>' AS markup");
  const operation = await ada.execute(ENDLESS);

  const args = [
    path.join(__dirname, 'programs', 'browser-tour.cjs'),
    server().webUrl,
    process.env.SCREENSHOTS ?? server().folder,
  ];
  expect(JSON.parse(await run(process.execPath, args, { env: { NODE_PATH: modules } }))).toEqual({
    problems: [],
    foreignRequests: [],
    images: 0,
    tabs: {
      statements: expect.stringContaining("SELECT '<img src=x>' AS markup"),
      connections: expect.stringContaining('grace<img src=x>'),
      tables: expect.stringContaining('Honey by hive <img src=x>'),
      cache: expect.stringContaining('default.harvests'),
      settings: expect.stringContaining('spark.ui.port'),
    },
  });
  await expect(operation.finish()).rejects.toThrow('OPERATION_CANCELED');
});
