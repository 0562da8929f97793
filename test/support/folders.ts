import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '..', '..');
export const FIXTURES = path.join(ROOT, 'test', 'fixtures');

export const makeTemporaryFolder = (): string => realpathSync(mkdtempSync(path.join(tmpdir(), 'skep-test-')));

export const removeFolder = (folder: string): void => rmSync(folder, { recursive: true, force: true });

/** Gives a function that writes a file, with its folders, beneath the folder of the running test. */
export const fileWriter =
  (folder: { readonly path: string }) =>
  (relative: string, content: string | Buffer): void => {
    const file = path.join(folder.path, relative);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  };
