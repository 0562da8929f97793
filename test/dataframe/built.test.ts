import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { makeTemporaryFolder, removeFolder, ROOT } from '../support/folders';

test("the built package reads a user's data source, and gives an ES module its own kind of Arrow table", () => {
  const folder = makeTemporaryFolder();
  writeFileSync(
    path.join(folder, 'hives.mjs'),
    "export const hives = { schema: 'n INT', read: ({ size }) => [{ n: +size }] };",
  );
  const program = `
    import { tableFromIPC, tableToIPC } from 'apache-arrow';
    import { SQLContext } from 'skep';
    const context = await SQLContext.open({ folder: process.argv[1] });
    const table = await context.read.format('hives').options({ module: 'hives.mjs', size: 9 }).load().toArrow();
    console.log(JSON.stringify(tableFromIPC(tableToIPC(table)).toArray()));
    await context.close();`;
  const printed = execFileSync('node', ['--input-type=module', '-e', program, folder], { cwd: ROOT, encoding: 'utf8' });
  removeFolder(folder);
  expect(printed).toBe('[{"n":9}]\n');
});
