import type { Table } from '../../../metastore/catalog';
import type { Settings } from '../../base/settings/settings';
import { commentClause, quoteText } from '../../catalog/fields';
import { hiveFormats } from '../../catalog/hive-storage';
import type { Clause } from '../create-clauses';
import {
  block,
  bucketClauses,
  columnDefinition,
  locationClause,
  propertiesClause,
  shownName,
  sourceClauses,
} from '../create-clauses';

export function showSerdeTable(table: Table, asSerde: boolean, settings: Settings): Clause[] {
  const name = shownName(table);
  // Spark shows `USING text` for a Hive text table, which would make another table. That one keeps Hive's form here.
  const source = (['parquet', 'orc', 'avro'] as const).find(
    (format) => hiveFormats[format].serde === table.storage.serde,
  );
  return asSerde || !source ? hiveClauses(table, name, settings) : sourceClauses(table, name, source, settings);
}

function hiveClauses(table: Table, name: string, settings: Settings): Clause[] {
  const { serde = '', inputFormat = '', outputFormat = '', properties } = table.storage;
  const { columns, partitionColumns } = table;
  return [
    `CREATE ${table.kind === 'external' ? 'EXTERNAL ' : ''}TABLE ${name} ${block(columns.map(columnDefinition))}`,
    commentClause(table.comment).trimStart(),
    partitionColumns.length > 0 && `PARTITIONED BY (${partitionColumns.map(columnDefinition).join(', ')})`,
    ...bucketClauses(table.buckets, ' ASC'),
    `ROW FORMAT SERDE ${quoteText(serde)}`,
    propertiesClause('WITH SERDEPROPERTIES', properties, settings),
    `STORED AS\n  INPUTFORMAT ${quoteText(inputFormat)}\n  OUTPUTFORMAT ${quoteText(outputFormat)}`,
    locationClause(table),
    propertiesClause('TBLPROPERTIES', table.properties, settings),
  ];
}
