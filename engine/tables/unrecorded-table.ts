import type { Table } from '../../metastore/catalog';
import type { Field } from '../base/types/data-type';
import { columnsOf } from '../catalog/fields';
import type { SourceLayout } from '../plan/relation';
import type { SessionInfo } from '../plan/statement';

/** A data source as an external table that no catalog has, so that it can be written as one. */
export function unrecordedTable(
  name: string,
  fields: readonly Field[],
  { partitionNames, provider, storage }: SourceLayout,
  session: SessionInfo,
): Table {
  const all = columnsOf(fields);
  return {
    database: session.currentDatabase,
    name,
    kind: 'external',
    columns: all.filter((column) => !partitionNames.includes(column.name)),
    partitionColumns: partitionNames.flatMap((partition) => all.filter((column) => column.name === partition)),
    provider,
    storage,
    owner: session.user,
    createdMs: Date.now(),
    properties: new Map(),
  };
}
