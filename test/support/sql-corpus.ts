import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parseSqlFile } from './sql-file';

/** Every statement of the SQL files beneath a folder. */
export function statementsUnder(folder: string): string[] {
  const files = (readdirSync(folder, { recursive: true }) as string[]).filter((file) => file.endsWith('.sql')).sort();
  return files
    .flatMap((file) => parseSqlFile(readFileSync(path.join(folder, file), 'utf8')).cases)
    .flatMap(({ statements }) => statements);
}
