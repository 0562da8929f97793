// Tables in Hive's layout: a folder of files, with a subfolder for each partition. They come in two kinds, which differ
// in what reads and writes the files.
import { SqlError } from '../../base/errors/sql-error';
import { quoteName } from '../../base/types/type-names';
import { containsType, isAnsiInterval } from '../../base/types/type-traits';
import { allFieldsOf, fieldsOf } from '../../catalog/fields';
import { HIVE_PROVIDER } from '../../catalog/hive-storage';
import { fullNameOf } from '../../catalog/names';
import { isFileProvider } from '../../formats/data-sources';
import type { TableProvider } from '../provider';
import { withSerde } from '../table-changes';
import { invalidDefinition } from '../table-errors';
import { alterLayout, alterStorage } from './alter-table';
import { concatenate } from './concatenate';
import { createAs } from './create-table';
import { insert } from './insert';
import { loadData } from './load-data';
import { openPaths } from './open-paths';
import { open, sizeOf } from './open-table';
import { repair } from './repair';
import { save } from './save';
import { withSerdeColumns } from './serde-columns';
import { showSerdeTable } from './show-create';
import { encodingOfTable } from './table-encoding';
import { truncate } from './truncate';

const layout = { keepsFiles: true, open, sizeOf, createAs, insert, truncate, concatenate, repair };

/** `USING parquet` and Spark's other data sources of files. */
export const dataSourceProvider: TableProvider = {
  ...layout,
  claims: ({ provider }) => isFileProvider(provider),
  openSource: openPaths,
  alter: alterLayout,
  save,
  async check(table) {
    const encoding = encodingOfTable(table);
    (await encoding.format()).checkFields?.(fieldsOf(table.columns), encoding.options);
  },
};

/** `STORED AS`, `ROW FORMAT` and `USING hive`. */
export const serdeProvider: TableProvider = {
  ...layout,
  claims: ({ provider }) => provider.toLowerCase() === HIVE_PROVIDER,
  withOwnColumns: withSerdeColumns,
  alter: (table, change, statement) =>
    change.kind === 'setSerde'
      ? alterStorage(table, change.partition, (storage) => withSerde(storage, change), statement)
      : alterLayout(table, change, statement),
  showCreate: showSerdeTable,
  loadData,
  // Any SerDe may be named: the table then lists and describes, and only its rows are out of reach.
  async check(table) {
    if (allFieldsOf(table).some(({ type }) => containsType(type, isAnsiInterval))) {
      throw new SqlError('UNSUPPORTED_FEATURE.HIVE_WITH_ANSI_INTERVALS', { name: fullNameOf(table) });
    }
    const withComma = table.columns.find(({ name }) => name.includes(','));
    if (withComma) throw invalidDefinition(table, `Hive allows no comma in a name, as in ${quoteName(withComma.name)}`);
  },
};
