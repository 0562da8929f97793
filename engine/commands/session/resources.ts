import { existsSync } from 'node:fs';
import { SqlError } from '../../errors/sql-error';
import type { AddResourceSyntax, ListResourcesSyntax } from '../../parser/syntax/session';
import type { RowsOutcome } from '../../result';
import type { Statement } from '../../statement';
import { pathUri } from '../../warehouse/paths';
import { textColumn } from '../text-rows';

/** There are no workers to send a file to, so it is only checked and remembered. */
export function addResource({ type, paths }: AddResourceSyntax, { engine, session }: Statement): void {
  if (type !== 'file') {
    throw new SqlError('UNSUPPORTED_FEATURE', {
      feature: `ADD ${type.toUpperCase()}, as Skep runs no Java and unpacks no archives`,
    });
  }
  for (const text of paths) {
    const path = engine.warehouse.resolvePath(text);
    if (!existsSync(path)) throw new SqlError('PATH_NOT_FOUND', { path });
    session.addedFiles.add(path);
  }
}

export function listResources({ type, paths }: ListResourcesSyntax, { engine, session }: Statement): RowsOutcome {
  const wanted = paths.map((text) => engine.warehouse.resolvePath(text));
  const added = type === 'file' ? [...session.addedFiles] : [];
  return textColumn('Results', added.filter((path) => wanted.length === 0 || wanted.includes(path)).map(pathUri));
}
