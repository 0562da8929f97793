import type { CatalogChange, Storage, Table } from '../../metastore/catalog';
import type { SetSerdeSyntax } from '../parser/syntax/alter-table';
import type { Change } from '../store/change';

/** Gives some members of a table's record new values. */
export function updateTable(table: Table, members: Partial<Table>): Change & { catalog: CatalogChange[] } {
  return {
    catalog: [{ kind: 'alterTable', name: table, table: { ...table, ...members }, basedOn: table }],
  };
}

export function withSerde(storage: Storage, { serde = storage.serde, properties }: SetSerdeSyntax): Storage {
  return { ...storage, serde, properties: new Map([...storage.properties, ...properties]) };
}
