import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { makeTemporaryFolder, removeFolder, ROOT } from '../support/folders';
import { serverEnvironment } from '../support/test-server';

export const GUIDE = path.join(ROOT, 'examples', 'guide');

/** What an example prints when it is run as the guide says, from an empty folder. */
export async function runExample(name: string, ...args: string[]): Promise<string> {
  const cwd = makeTemporaryFolder();
  const jiti = path.join(ROOT, 'node_modules', '.bin', 'jiti');
  try {
    const env = { ...serverEnvironment(cwd), FORCE_COLOR: '0' };
    const { stdout, stderr } = await promisify(execFile)(jiti, [path.join(GUIDE, name), ...args], { cwd, env });
    return stdout + stderr;
  } finally {
    removeFolder(cwd);
  }
}
