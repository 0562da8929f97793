import { SqlError } from '../../base/errors/sql-error';
import type { AddResourceSyntax, ListResourcesSyntax } from '../../parser/syntax/session';
import type { RowsOutcome } from '../../plan/result';
import { mayUseSpark, noteEngine } from '../../spark/routing/require-cluster';
import type { RoutedStatement } from '../../spark/statement';
import { existsOnDisk } from '../../store/disk';
import { pathUri, requireLocal } from '../../store/paths';
import { resolveAnyPath } from '../../tables/files/locations';
import { textColumn } from '../text-rows';

/** A jar goes to Spark. A file is only checked and remembered, until a script on Spark may need it. */
export async function addResource({ type, paths }: AddResourceSyntax, statement: RoutedStatement): Promise<void> {
  const { access, session } = statement;
  if (type === 'archive')
    throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'ADD ARCHIVE, as Skep unpacks no archives' });
  if (type === 'jar') {
    if (!mayUseSpark(statement)) throw new SqlError('UNSUPPORTED_FEATURE.NEEDS_JVM', { feature: 'ADD JAR' });
    noteEngine(statement, 'spark', 'it adds a jar');
    const { addJar } = await import('../../spark/resources');
    for (const text of paths) await addJar(await resolveAnyPath(text, 'execute', statement), statement);
    return;
  }
  for (const text of paths) {
    const path = await access.openPath(text, 'read');
    requireLocal(path);
    if (!existsOnDisk(path)) throw new SqlError('PATH_NOT_FOUND', { path });
    session.addedFiles.add(path);
  }
}

export async function listResources(
  { type, paths }: ListResourcesSyntax,
  statement: RoutedStatement,
): Promise<RowsOutcome> {
  const wanted = await Promise.all(
    paths.map((text) => resolveAnyPath(text, type === 'jar' ? 'execute' : 'read', statement)),
  );
  const added = [...{ file: statement.session.addedFiles, jar: statement.session.addedJars, archive: [] }[type]];
  return textColumn('Results', added.filter((path) => wanted.length === 0 || wanted.includes(path)).map(pathUri));
}
