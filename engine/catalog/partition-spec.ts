import type { Partition, Table } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import { sessionTimeZone } from '../base/settings/definitions/datetime';
import { valueCaster } from '../base/types/casts/cast-value';
import type { DataType } from '../base/types/data-type';
import { STRING } from '../base/types/data-type';
import { quoteName } from '../base/types/type-names';
import type { Value } from '../base/types/value';
import type { PartitionSpecSyntax, PartitionValueSyntax } from '../parser/syntax/clauses';
import type { DataStatement } from '../plan/statement';
import { resolveTypedLiteral } from '../plan/typed-literal';
import { withinLimit } from '../sql/string-limits';
import { DEFAULT_PARTITION, partitionName } from '../store/partition-names';
import { findColumn, namesOf } from './column-names';
import { fieldsOf } from './fields';
import { fullNameOf } from './names';

export function checkPartitioned(table: Table): void {
  if (table.partitionColumns.length === 0) {
    throw new SqlError('INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY', { name: fullNameOf(table) });
  }
}

/** The values of a PARTITION clause as the catalog stores them, with `undefined` for each column that has none. */
export function partialPartitionValues(
  table: Table,
  spec: PartitionSpecSyntax,
  statement: DataStatement,
): (string | undefined)[] {
  checkPartitioned(table);
  const fields = fieldsOf(table.partitionColumns);
  const values = fields.map((): string | undefined => undefined);
  const named = new Set<string>();
  for (const entry of spec) {
    const field = findColumn(fields, entry.name, statement.settings);
    if (!field)
      throw invalid(table, `${quoteName(entry.name)} is not among its partition columns, ${columnList(table)}`);
    if (named.has(field.name)) throw invalid(table, `${quoteName(entry.name)} is named twice`);
    if (entry.value === '') throw invalid(table, `the value of ${quoteName(entry.name)} is empty`);
    named.add(field.name);
    values[fields.indexOf(field)] = storedValue(entry, field.type, statement);
  }
  return values;
}

/** The values of a PARTITION clause that must name one partition. */
export function partitionValues(table: Table, spec: PartitionSpecSyntax, statement: DataStatement): string[] {
  const values = partialPartitionValues(table, spec, statement);
  if (values.every((value) => value !== undefined)) return values;
  throw invalid(table, `each of ${columnList(table)} needs a value`);
}

export async function requirePartition(
  table: Table,
  spec: PartitionSpecSyntax,
  statement: DataStatement,
): Promise<Partition> {
  const values = partitionValues(table, spec, statement);
  const [partition] = await statement.catalog.getPartitions(table, values);
  if (!partition) throw partitionError('PARTITIONS_NOT_FOUND', table, [values]);
  return partition;
}

/** The partitions that a PARTITION clause matches; all, without one. A clause that names one partition must find it. */
export async function matchingPartitions(
  table: Table,
  spec: PartitionSpecSyntax,
  statement: DataStatement,
): Promise<Partition[]> {
  const values = spec.length > 0 ? partialPartitionValues(table, spec, statement) : [];
  const partitions = await statement.catalog.getPartitions(table, values);
  if (partitions.length > 0 || values.length === 0 || values.includes(undefined)) return partitions;
  throw partitionError('PARTITIONS_NOT_FOUND', table, [values]);
}

export function partitionError(
  condition: 'PARTITIONS_NOT_FOUND' | 'PARTITIONS_ALREADY_EXIST',
  table: Table,
  specs: readonly (readonly (string | undefined)[])[],
): SqlError {
  const partitions = specs.map((values) => {
    const columns = table.partitionColumns.filter((_, index) => values[index] !== undefined);
    return partitionName(
      columns,
      values.filter((value) => value !== undefined),
    );
  });
  return new SqlError(condition, { table: [table.database, table.name], partitions });
}

/** A value goes through its column's type, so that `01` and `1` are one partition of an INT column. */
function storedValue(
  { name, value, typed }: PartitionValueSyntax,
  type: DataType,
  statement: DataStatement,
): string | undefined {
  if (value === undefined) return undefined;
  if (value === null || value === DEFAULT_PARTITION) return DEFAULT_PARTITION;
  const options = { mode: 'ansi', timeZone: statement.settings.get(sessionTimeZone) } as const;
  const toText = (input: Value, from: DataType): string => valueCaster(from, STRING, options)(input) as string;
  const literal = typed && resolveTypedLiteral(typed, statement);
  const text = literal ? toText(literal.value, literal.type) : value;
  if (type.kind !== 'string') return toText(valueCaster(STRING, type, options)(text), type);
  if (!type.limit) return text;
  const stored = withinLimit(text, type.limit);
  if (stored === undefined) throw new SqlError('EXCEED_LIMIT_LENGTH', { column: name, limit: type.limit.length });
  return stored;
}

const columnList = (table: Table): string => namesOf(table.partitionColumns).map(quoteName).join(', ');

function invalid(table: Table, cause: string): SqlError {
  return new SqlError('INVALID_PARTITION_SPEC', { name: fullNameOf(table), cause });
}
