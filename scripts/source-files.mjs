import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The absolute path of every file that goes into the build. */
export function sourceFiles() {
  return ['cli', 'server', 'engine', 'metastore', 'thrift-idl']
    .map((folder) => path.join(ROOT, folder))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)))
    .filter((file) => /\.([cm]?[jt]s|html|css|wat)$/.test(file));
}
