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

describe('the thread pool of a program', () => {
  /** The size that the engine is told, and the number of threads that loading the package starts. */
  function afterLoading(before: string, size?: string): { size?: string; started: number } {
    const program = `
      const fs = require('node:fs');
      const count = () => fs.readdirSync('/proc/self/task').length;
      ${before};
      const threads = count();
      require('skep');
      console.log(JSON.stringify({ size: process.env.UV_THREADPOOL_SIZE, started: count() - threads }));`;
    const env = { ...process.env, UV_THREADPOOL_SIZE: size };
    return JSON.parse(execFileSync('node', ['-e', program], { cwd: ROOT, env, encoding: 'utf8' }));
  }

  test("has the server's size", () => {
    const { size, started } = afterLoading('');
    expect(size).toBe('64');
    expect(started).toBeGreaterThanOrEqual(64);
  });

  test('keeps a size that was chosen', () => {
    expect(afterLoading('', '8').size).toBe('8');
  });

  test('is not taken for larger than it is, once it has started', () => {
    expect(afterLoading("fs.stat('.', () => {})").size).toBeUndefined();
  });
});
