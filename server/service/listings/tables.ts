import type { DataType, Field } from '../../../engine/base/types/data-type';
import { STRING } from '../../../engine/base/types/data-type';
import { unlessDropped } from '../../../engine/catalog/access';
import type { TemporaryView } from '../../../engine/catalog/temporary-view';
import { GLOBAL_VIEW_DATABASE } from '../../../engine/catalog/temporary-view';
import { parseDataType } from '../../../engine/parser/parse';
import type { RowsOutcome } from '../../../engine/plan/result';
import type { Session } from '../../../engine/runtime/session';
import type { Table } from '../../../metastore/catalog';
import type { Request } from '../../../thrift-idl/messages';
import { layOut } from './layout';
import { namePattern } from './name-pattern';

/** A table or a view, stored or temporary. */
export interface ListedTable {
  /** Null for a session's temporary views. */
  readonly schema: string | null;
  readonly name: string;
  readonly type: 'TABLE' | 'VIEW';
  readonly comment?: string;
  fields(): readonly Field[];
}

export async function listSchemas({ schemaName }: Request<'GetSchemas'>, session: Session): Promise<RowsOutcome> {
  const names = [...(await session.access.listDatabaseNames()), GLOBAL_VIEW_DATABASE];
  return layOut(
    { TABLE_SCHEM: STRING, TABLE_CATALOG: STRING },
    names.filter(namePattern(schemaName).matches).map((name) => ({ TABLE_SCHEM: name, TABLE_CATALOG: '' })),
  );
}

export async function listTables(request: Request<'GetTables'>, session: Session): Promise<RowsOutcome> {
  const wanted = new Set(request.tableTypes?.map((type) => type.toUpperCase()));
  const tables = (await findTables(request, session)).filter(({ type }) => wanted.size === 0 || wanted.has(type));
  return layOut(
    {
      TABLE_CAT: STRING,
      TABLE_SCHEM: STRING,
      TABLE_NAME: STRING,
      TABLE_TYPE: STRING,
      REMARKS: STRING,
      TYPE_CAT: STRING,
      TYPE_SCHEM: STRING,
      TYPE_NAME: STRING,
      SELF_REFERENCING_COL_NAME: STRING,
      REF_GENERATION: STRING,
    },
    tables.map(({ schema, name, type, comment }) => ({
      TABLE_CAT: '',
      TABLE_SCHEM: schema,
      TABLE_NAME: name,
      TABLE_TYPE: type,
      REMARKS: comment ?? '',
    })),
  );
}

/** It reads the metastore alone, never a table's files. As in Spark, a session's own views match any schema. */
export async function findTables(
  patterns: { readonly schemaName?: string; readonly tableName?: string },
  { access, temporaryViews }: Session,
): Promise<ListedTable[]> {
  const [schemas, names] = [namePattern(patterns.schemaName), namePattern(patterns.tableName)];
  const databases = (await access.listDatabaseNames()).filter(schemas.matches);
  const stored = await Promise.all(
    databases.map((database) => unlessDropped(access.listTableRecords(database, names.exact))),
  );
  const globalViews = schemas.matches(GLOBAL_VIEW_DATABASE) ? await access.listGlobalViews() : [];
  const types = new Map<string, DataType>();
  return [
    ...stored.flat().map((table) => listedTable(table, types)),
    ...globalViews.map((view) => listedView(view, GLOBAL_VIEW_DATABASE)),
    ...[...temporaryViews.values()].map((view) => listedView(view, null)),
  ].filter(({ name }) => names.matches(name));
}

function listedTable(table: Table, types: Map<string, DataType>): ListedTable {
  return {
    schema: table.database,
    name: table.name,
    type: table.kind === 'view' ? 'VIEW' : 'TABLE',
    comment: table.comment,
    fields: () =>
      [...table.columns, ...table.partitionColumns].map(({ name, type: text, notNull, comment }) => {
        const type = types.get(text) ?? parseDataType(text);
        types.set(text, type);
        return { name, type, notNull, comment };
      }),
  };
}

function listedView({ name, comment, fields }: TemporaryView, schema: string | null): ListedTable {
  return { schema, name, type: 'VIEW', comment, fields: () => fields };
}
