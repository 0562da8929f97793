// The files about tables again, with the warehouse and their scratch folders in a store that is not the local disk.
import path from 'node:path';
import { Settings } from '../../engine/base/settings/settings';
import { registerStore } from '../../engine/store/file-stores';
import { Log } from '../../server/logging/log';
import type { RunningServer } from '../../server/server';
import { startServer } from '../../server/server';
import { StartupProblems } from '../../server/startup-problems';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { MemoryStore } from '../support/memory-store';
import { runSqlFile } from '../support/run-sql-file';
import { describeSqlFiles, sqlFileNames } from '../support/sql-tests';

// The build turns the web page's files into text, and Jest cannot.
jest.mock('../../server/web/page/index.html', () => '');
jest.mock('../../server/web/page/page.browser.js', () => '');
jest.mock('../../server/web/page/page.css', () => '');

const store = new MemoryStore();
let folder: string;
let server: RunningServer;

beforeAll(async () => {
  registerStore('memory', () => store);
  folder = makeTemporaryFolder();
  const settings = new Settings();
  settings.set('spark.sql.warehouse.dir', 'memory://bucket/warehouse');
  settings.set('spark.sql.session.timeZone', 'UTC');
  for (const port of ['hive.server2.thrift.port', 'hive.server2.thrift.http.port', 'spark.ui.port'])
    settings.set(port, '0');
  const folders = { data: folder, conf: path.join(folder, 'conf'), logs: path.join(folder, 'logs') };
  server = await startServer(folders, settings, new StartupProblems(), new Log(path.join(folders.logs, 'skep.log')));
});

afterAll(async () => {
  await server?.stop();
  removeFolder(folder);
});

/** It expects a `file:` URI. test/warehouse/stores.test.ts has its counterpart. */
const LOCAL_CASE = 'the path is a URI';

describeSqlFiles(
  sqlFileNames().filter((name) => /^(catalog|sources|storage)\//.test(name)),
  (file, cases) => {
    const port = Number(/:(\d+)/.exec(server.jdbcUrls[0])?.[1]);
    return runSqlFile(file, cases, port, `memory://bucket/scratch${file.replace(/\W/g, '_')}`);
  },
  ({ title }) => title !== LOCAL_CASE,
);

test('their databases leave nothing in the warehouse', () => {
  expect(store.keys().filter((key) => key.startsWith('memory://bucket/warehouse'))).toEqual([
    'memory://bucket/warehouse/',
  ]);
});
