import type { Table } from '../../../metastore/catalog';
import { structOf } from '../../base/types/data-type';
import { sameTypeIgnoringCase } from '../../base/types/type-traits';
import { columnsOf, fieldsOf } from '../../catalog/fields';
import type { DataStatement } from '../../plan/statement';
import { encodingOfTable } from './table-encoding';

/**
 * The table with the columns that its SerDe gives it, whatever was declared: to OpenCSVSerde all are strings, and
 * AvroSerDe takes them from its schema.
 */
export async function withSerdeColumns(table: Table, statement: DataStatement): Promise<Table> {
  if (table.storage.serde?.endsWith('.OpenCSVSerde') && table.columns.some(({ type }) => type !== 'STRING')) {
    return {
      ...table,
      columns: table.columns.map(({ name }) => ({ name, type: 'STRING', comment: 'from deserializer' })),
    };
  }
  if (!table.storage.serde?.endsWith('.AvroSerDe')) return table;
  const [encoding, declared] = [encodingOfTable(table), fieldsOf(table.columns)];
  const fields = (await (await encoding.format()).serdeFields?.(declared, encoding.options, statement)) ?? declared;
  return sameTypeIgnoringCase(structOf(fields), structOf(declared)) ? table : { ...table, columns: columnsOf(fields) };
}
