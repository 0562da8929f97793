import type { Properties, Table, TableName } from '../../../metastore/catalog';
import { requireWithin } from '../../base/limits';
import { maxBuckets } from '../../base/settings/definitions/catalog';
import type { Statement } from '../../base/statement';
import type { Field } from '../../base/types/data-type';
import { quoteName, sqlTypeName } from '../../base/types/type-names';
import { containsType, isNested, isOrderable } from '../../base/types/type-traits';
import { allFieldsOf, fieldsOf } from '../../catalog/fields';
import { providerOf } from '../../tables/providers';
import { invalidDefinition } from '../../tables/table-errors';

/** Refuses a table that could not be stored or read back. */
export async function checkTable(table: Table, statement: Statement): Promise<void> {
  const refuse = (field: Field | undefined, role: string): void => {
    if (field)
      throw invalidDefinition(table, `${quoteName(field.name)}, of type ${sqlTypeName(field.type)}, cannot be ${role}`);
  };
  const fields = allFieldsOf(table);
  requireWithin('COLUMNS', fields.length, statement.settings);
  refuse(
    fields.find(({ type }) => containsType(type, ({ kind }) => kind === 'calendar_interval')),
    'stored',
  );
  refuse(
    fieldsOf(table.partitionColumns).find(({ type }) => isNested(type) || type.kind === 'void'),
    'a partition column',
  );
  refuse(
    fields.find(({ name, type }) => table.buckets?.sortColumns.includes(name) && !isOrderable(type)),
    'a sort column',
  );
  const limit = statement.settings.get(maxBuckets);
  if (table.buckets && (table.buckets.count < 1 || table.buckets.count > limit)) {
    throw invalidDefinition(table, `the number of buckets must be from 1 to ${limit}`);
  }
  checkProperties(table, table.properties);
  const provider = providerOf(table);
  if (!provider.keepsFiles) checkHasNoFiles(table);
  await provider.check?.(table);
}

/** A Hive metastore that is shared with Spark keeps these keys for itself. */
export function checkProperties(table: TableName, properties: Properties): void {
  const reserved = [...properties.keys()].find((key) => key.startsWith('spark.sql.') || key === 'EXTERNAL');
  if (reserved !== undefined) throw invalidDefinition(table, `the property '${reserved}' is reserved`);
}

function checkHasNoFiles(table: Table): void {
  if (table.partitionColumns.length > 0 || table.buckets || table.storage.location !== undefined) {
    throw invalidDefinition(table, 'a table that keeps no files has no partitions, buckets or location');
  }
}
