import type { Partition, Table } from '../../../metastore/catalog';
import type { DataType } from '../../base/types/data-type';
import type { Row } from '../../base/types/value';
import { fieldsOf } from '../../catalog/fields';
import type { DataStatement } from '../../plan/statement';
import { partitionValueParser } from '../files/partition-values';
import type { PartitionFilter } from '../files/prune';
import { meetingOthers, meetingRestrictions } from '../files/prune';
import { boundsOf } from '../files/restriction';
import { isHiveTable } from './table-encoding';

/** Up to this many partitions, reading all records is faster than a query to choose among them. */
const FEW_PARTITIONS = 100;

/** The records of a table's partitions. Given a filter, of those that pass and perhaps a few more. */
export async function readPartitions(
  table: Table,
  filter: PartitionFilter | undefined,
  statement: DataStatement,
): Promise<Partition[]> {
  const { catalog, executor } = statement;
  if (table.partitionColumns.length === 0) return [];
  if (!filter) return catalog.getPartitions(table);
  const parse = partitionParser(table, statement);
  return catalog.findPartitions(table, {
    // The stored text of a CHAR may lack its padding.
    bounds: fieldsOf(table.partitionColumns).map(({ type }, index) =>
      isChar(type) ? undefined : boundsOf(filter.columns[index], filter.restrictions),
    ),
    async choose(candidates) {
      const parsed = candidates.map((candidate) => ({ candidate, values: parse(candidate.values) }));
      let kept = meetingRestrictions(parsed, filter);
      if (filter.others.length > 0 && kept.length > FEW_PARTITIONS) {
        kept = await executor.attempt(statement, (execution) => meetingOthers(kept, filter, execution));
      }
      return kept.map(({ candidate }) => candidate);
    },
  });
}

const isChar = (type: DataType): boolean => type.kind === 'string' && type.limit?.kind === 'char';

/** Reads a partition's values from their text. */
export function partitionParser(table: Table, { settings }: DataStatement): (texts: readonly string[]) => Row {
  const parsers = fieldsOf(table.partitionColumns).map(({ type }) => {
    const parse = partitionValueParser(type, settings);
    return type.kind === 'string' && showsNullMarker(table) ? (text: string) => parse(text) ?? text : parse;
  });
  return (texts) => texts.map((text, index) => parsers[index](text));
}

/** Spark reads Hive tables other than Parquet and ORC through Hive, which gives a NULL partition's marker as text. */
function showsNullMarker(table: Table): boolean {
  return isHiveTable(table) && !/parquet|orc/i.test(table.storage.serde ?? '');
}
