// Regenerates thrift-idl/generated with Apache Thrift's compiler (Debian: thrift-compiler).
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './source-files.mjs';

const folder = path.join(ROOT, 'thrift-idl', 'generated');

mkdirSync(folder, { recursive: true });
for (const name of ['TCLIService', 'HiveMetastore']) {
  const idl = path.join(ROOT, 'thrift-idl', `${name}.thrift`);
  execFileSync('thrift', ['-nowarn', '--gen', 'js:node,ts,es6', '-out', folder, idl], { stdio: 'inherit' });
}
// The generated processor deep-copies each reply, row sets included, so calls go through thrift-idl/messages.ts.
for (const file of ['TCLIService.js', 'TCLIService.d.ts']) rmSync(path.join(folder, file));
