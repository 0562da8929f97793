import path from 'node:path';
import { analyzeQuery } from '../../analyzer/analyze';
import { checkDistinctNames } from '../../catalog/column-names';
import { HIVE_PROVIDER, hiveFormatOfOptions, hiveStorageOf } from '../../catalog/hive-storage';
import type { InsertDirectorySyntax } from '../../parser/syntax/write';
import { outputOf } from '../../plan/plan';
import type { Settings } from '../../settings/settings';
import type { Encoding } from '../../sources/formats';
import { encodingOfHiveStorage, encodingOfProvider, lowerCaseKeys } from '../../sources/formats';
import { fieldOfColumn } from '../query-fields';
import { writeFiles } from './write-files';
import type { WriteTransaction } from './write-transaction';

/** INSERT OVERWRITE DIRECTORY. LOCAL makes no difference, as every path is local. */
export async function insertIntoDirectory(syntax: InsertDirectorySyntax, transaction: WriteTransaction): Promise<void> {
  const { statement } = transaction;
  const folder = statement.engine.warehouse.resolvePath(syntax.path);
  const rows = await analyzeQuery(syntax.query, statement);
  const fields = outputOf(rows).map(fieldOfColumn);
  checkDistinctNames(fields, statement.settings);

  const encoding = encodingOf(syntax, statement.settings);
  const layout = { fields, isHive: syntax.provider === undefined, encodingOf: () => encoding };
  const files = await writeFiles(rows, layout, transaction.stage(folder), statement);
  transaction.add({
    createFolders: [folder],
    clearFolders: [folder],
    addFiles: files.map((file) => ({ source: file.path, path: path.join(folder, file.name) })),
  });
}

function encodingOf({ provider, options, hiveFormat }: InsertDirectorySyntax, settings: Settings): Encoding {
  if (provider === undefined) return encodingOfHiveStorage(hiveStorageOf(hiveFormat, settings));
  if (provider.toLowerCase() !== HIVE_PROVIDER) return encodingOfProvider(provider, lowerCaseKeys(options));
  return encodingOfHiveStorage(hiveStorageOf(hiveFormatOfOptions(options), settings));
}
