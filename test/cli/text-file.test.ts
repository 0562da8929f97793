import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { readTextFile } from '../../server/text-file';
import { makeTemporaryFolder, removeFolder } from '../support/folders';

const folder = makeTemporaryFolder();
afterAll(() => removeFolder(folder));

const SCRIPT = "SELECT 'Malmö';";

test.each([
  ['UTF-8', Buffer.from(SCRIPT), SCRIPT, 0],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${SCRIPT}`), SCRIPT, 0],
  ['UTF-16LE', Buffer.from(`\uFEFF${SCRIPT}`, 'utf16le'), SCRIPT, 0],
  ['UTF-16BE', Buffer.from(`\uFEFF${SCRIPT}`, 'utf16le').swap16(), SCRIPT, 0],
  ['Latin-1', Buffer.from(SCRIPT, 'latin1'), "SELECT 'Malm\uFFFD';", 1],
])('a script in %s is read, with a warning if that loses a character', (name, bytes, text, warnings) => {
  const [file, warn] = [path.join(folder, name), jest.fn()];
  writeFileSync(file, bytes);
  expect(readTextFile(file, warn)).toBe(text);
  expect(warn).toHaveBeenCalledTimes(warnings);
});
