import { checkDistinctNames } from '../../catalog/column-names';
import { fieldOfColumn } from '../../catalog/fields';
import type { InsertDirectorySyntax } from '../../parser/syntax/write';
import { outputOf } from '../../plan/plan';
import { planQuery } from '../../spark/routing/route-query';
import type { RoutedStatement } from '../../spark/statement';
import { isRemote } from '../../store/file-stores';
import { joinPath } from '../../store/paths';
import { resolveAnyPath } from '../../tables/files/locations';
import { refuseSharedFolders } from '../../tables/files/shared-folders';
import { formatOfDirectory } from '../../tables/table-format';
import { encodingOfShape } from '../../writer/table-shape';
import { writeFiles } from '../../writer/write-files';
import type { WriteTransaction } from '../../writer/write-transaction';

/** INSERT OVERWRITE DIRECTORY. LOCAL makes no difference, as a path without a scheme is local. */
export async function insertIntoDirectory(
  syntax: InsertDirectorySyntax,
  transaction: WriteTransaction<RoutedStatement>,
): Promise<void> {
  const { statement } = transaction;
  const folder = await resolveAnyPath(syntax.path, 'write', statement);
  const rows = await planQuery(syntax.query, statement);
  const fields = outputOf(rows).map(fieldOfColumn);
  checkDistinctNames(fields, statement.settings);

  const { dataSource, storage } = formatOfDirectory(syntax, statement.settings);
  const shape = {
    dataSource,
    fields,
    partitionFields: [],
    storage: { ...storage, location: folder },
    properties: new Map(),
  };
  if (isRemote(folder)) return (await import('../../spark/writes')).overwriteRemoteFolder(rows, shape, statement);
  await refuseSharedFolders([folder], undefined, statement);
  const encoding = encodingOfShape(shape);
  // Spark's catalog would refuse a name such as `count(1)`, which a folder of files may have.
  const hasPlainNames = fields.every(({ name }) => /^\w+$/.test(name));
  const layout = {
    fields,
    encodingOf: () => encoding,
    shape: hasPlainNames ? shape : undefined,
  };
  const files = await writeFiles(rows, layout, await transaction.stage(folder), statement);
  transaction.add({
    createFolders: [folder],
    clearFolders: [folder],
    markFolders: [folder],
    addFiles: files.map((file) => ({ source: file.path, path: joinPath(folder, file.name) })),
  });
}
