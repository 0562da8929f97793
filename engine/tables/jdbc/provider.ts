import { SqlError } from '../../base/errors/sql-error';
import { allFieldsOf } from '../../catalog/fields';
import { shortProviderName } from '../../formats/data-sources';
import { lowerCaseKeys } from '../../formats/format-options';
import type { TableProvider } from '../provider';
import { createAs } from './create-table';
import { JdbcRelation } from './jdbc-relation';
import { jdbcOptions } from './options';
import { save } from './save';
import { JdbcWrite } from './write';

/** Tables of another database, which keeps their rows and commits what is written to them. */
export const jdbcProvider: TableProvider = {
  claims: ({ provider }) => shortProviderName(provider) === 'jdbc',
  keepsFiles: false,
  open: async (table) => new JdbcRelation(lowerCaseKeys(table.storage.properties), allFieldsOf(table)),
  openSource: ({ options }, declared, statement) => JdbcRelation.open(options, declared, statement),
  createAs,
  save,
  async insert(table, insertion, transaction) {
    const { name, partition, overwrite } = insertion;
    const options = jdbcOptions(lowerCaseKeys(table.storage.properties));
    if (partition.length > 0) throw new SqlError('INVALID_PARTITION_SPEC', { name, cause: 'it has no partitions' });
    const rows = await insertion.rowsFor(table.columns);
    await (await JdbcWrite.join(options, transaction)).insert(options, allFieldsOf(table), rows, overwrite);
  },
};
