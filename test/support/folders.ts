import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '..', '..');
export const FIXTURES = path.join(ROOT, 'test', 'fixtures');

export const makeTemporaryFolder = (): string => realpathSync(mkdtempSync(path.join(tmpdir(), 'skep-test-')));

export const removeFolder = (folder: string): void => rmSync(folder, { recursive: true, force: true });
