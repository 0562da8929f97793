import { SqlError } from '../../base/errors/sql-error';
import { olderCommandColumns } from '../../base/settings/definitions/legacy';
import { redact, redactAll } from '../../base/settings/secrets';
import type { Field } from '../../base/types/data-type';
import { BOOLEAN, STRING } from '../../base/types/data-type';
import { quoteNameIfNeeded } from '../../base/types/type-names';
import type { Row } from '../../base/types/value';
import { namesOf } from '../../catalog/column-names';
import { sortedEntries } from '../../catalog/fields';
import type { NamedRelation } from '../../catalog/lookup';
import { databaseNameOf, isTemporary, requireRelation, requireTable } from '../../catalog/lookup';
import { CATALOG_NAME, fullNameOf, isCatalogName, resolveTableName } from '../../catalog/names';
import { partialPartitionValues, requirePartition } from '../../catalog/partition-spec';
import type { CatalogStatement } from '../../catalog/statement';
import type { TemporaryView } from '../../catalog/temporary-view';
import { GLOBAL_VIEW_DATABASE } from '../../catalog/temporary-view';
import type { CommandOf } from '../../parser/syntax/statement';
import type { RowsOutcome } from '../../plan/result';
import { partitionName } from '../../store/partition-names';
import { schemaTree } from '../../values/schema-tree';
import { textColumn, textRows } from '../text-rows';
import { fieldsOfRelation } from './describe';
import { namePattern } from './name-pattern';
import type { Detail } from './table-details';
import { partitionColumnDetails, partitionDetails, tableDetails, temporaryViewDetails } from './table-details';

export function showCatalogs({ pattern }: CommandOf<'showCatalogs'>): RowsOutcome {
  return textColumn('catalog', [CATALOG_NAME].filter(namePattern(pattern)));
}

export function showCurrentDatabase({ session }: CatalogStatement): RowsOutcome {
  return textRows(['catalog', 'namespace'], [[CATALOG_NAME, quoteNameIfNeeded(session.currentDatabase)]]);
}

export async function showDatabases(
  { database, pattern }: CommandOf<'showDatabases'>,
  statement: CatalogStatement,
): Promise<RowsOutcome> {
  const { access } = statement;
  const column = statement.settings.get(olderCommandColumns) ? 'databaseName' : 'namespace';
  if (database && !isCatalogName(database.parts.join('.'))) {
    // Databases do not nest, so the answer is empty, but a missing one is still an error.
    await access.listTableNames(databaseNameOf(database, statement));
    return textColumn(column, []);
  }
  return textColumn(column, (await access.listDatabaseNames()).filter(namePattern(pattern)));
}

export async function showTables(syntax: CommandOf<'showTables'>, statement: CatalogStatement): Promise<RowsOutcome> {
  const database = databaseNameOf(syntax.database, statement);
  const matches = namePattern(syntax.pattern);
  const stored = database === GLOBAL_VIEW_DATABASE ? [] : await statement.access.listTableNames(database);
  const rows = [
    ...stored.filter(matches).map((name) => [database, name, false]),
    ...(await temporaryViews(database, statement))
      .filter(({ name }) => matches(name))
      .map((view) => listRow(view, statement)),
  ];
  return { fields: listFields('tableName', statement), rows };
}

export async function showViews(syntax: CommandOf<'showViews'>, statement: CatalogStatement): Promise<RowsOutcome> {
  const views = (await listRelations(syntax, statement)).filter((view) => isTemporary(view) || view.kind === 'view');
  return { fields: listFields('viewName', statement), rows: views.map((view) => listRow(view, statement)) };
}

export async function showTableExtended(
  syntax: CommandOf<'showTableExtended'>,
  statement: CatalogStatement,
): Promise<RowsOutcome> {
  const fields = [...listFields('tableName', statement), { name: 'information', type: STRING }];
  const row = (relation: NamedRelation, details: readonly Detail[]): Row => [
    ...listRow(relation, statement),
    details.map(([label, value]) => `${label}: ${value}\n`).join(''),
  ];
  if (syntax.partition.length > 0) {
    const parts = [databaseNameOf(syntax.database, statement), syntax.pattern];
    const table = await requireTable(
      { parts, span: { start: 0, end: 0 } },
      'describe',
      'SHOW TABLE EXTENDED … PARTITION',
      statement,
    );
    return {
      fields,
      rows: [
        row(
          table,
          partitionDetails(table, await requirePartition(table, syntax.partition, statement), statement.settings),
        ),
      ],
    };
  }
  const rows = (await listRelations(syntax, statement)).map((relation) => {
    const details = isTemporary(relation)
      ? temporaryViewDetails(relation)
      : [...tableDetails(relation, statement.settings), ...partitionColumnDetails(relation)];
    return row(relation, [...details, ['Schema', schemaTree(fieldsOfRelation(relation))]]);
  });
  return { fields, rows };
}

export async function showTableProperties(
  { name, key }: CommandOf<'showTableProperties'>,
  statement: CatalogStatement,
): Promise<RowsOutcome> {
  const table = await requireRelation(name, 'describe', statement);
  const header = ['key', 'value'];
  if (isTemporary(table)) return textRows(header, []);
  const options = [...table.storage.properties].map(([option, value]) => [`option.${option}`, value] as const);
  const properties = new Map([...options, ...table.properties]);
  if (key === undefined) return textRows(header, redactAll(sortedEntries(properties), statement.settings));
  const value = key === 'comment' ? table.comment : properties.get(key);
  const missing = `Table ${fullNameOf(table).join('.')} does not have property: ${key}`;
  const shown = value === undefined ? missing : redact(key, value, statement.settings);
  return statement.settings.get(olderCommandColumns) ? textColumn('value', [shown]) : textRows(header, [[key, shown]]);
}

export async function showColumns(
  { name, database }: CommandOf<'showColumns'>,
  statement: CatalogStatement,
): Promise<RowsOutcome> {
  let { parts } = name;
  if (database) {
    const second = databaseNameOf(database, statement);
    const table = resolveTableName(parts, second);
    if (table.database !== second) {
      throw new SqlError('CONFLICTING_DATABASES', { operation: 'SHOW COLUMNS', first: table.database, second });
    }
    parts = [table.database, table.name];
  }
  return textColumn(
    'col_name',
    namesOf(fieldsOfRelation(await requireRelation({ ...name, parts }, 'describe', statement))),
  );
}

export async function showPartitions(
  { name, partition }: CommandOf<'showPartitions'>,
  statement: CatalogStatement,
): Promise<RowsOutcome> {
  const table = await requireTable(name, 'describe', 'SHOW PARTITIONS', statement);
  const partitions = await statement.catalog.getPartitions(table, partialPartitionValues(table, partition, statement));
  return textColumn('partition', partitions.map(({ values }) => partitionName(table.partitionColumns, values)).sort());
}

async function listRelations(
  syntax: CommandOf<'showViews' | 'showTableExtended'>,
  statement: CatalogStatement,
): Promise<NamedRelation[]> {
  const database = databaseNameOf(syntax.database, statement);
  const matches = namePattern(syntax.pattern);
  const stored = database === GLOBAL_VIEW_DATABASE ? [] : await statement.access.listTableRecords(database);
  return [...stored, ...(await temporaryViews(database, statement))].filter(({ name }) => matches(name));
}

/** A session's views are listed with every database. */
async function temporaryViews(database: string, { access, session }: CatalogStatement): Promise<TemporaryView[]> {
  const global = database === GLOBAL_VIEW_DATABASE ? await access.listGlobalViews() : [];
  return [
    ...sortedEntries(new Map(global.map((view) => [view.name, view]))),
    ...sortedEntries(session.temporaryViews),
  ].map(([, view]) => view);
}

function listFields(nameColumn: 'tableName' | 'viewName', { settings }: CatalogStatement): Field[] {
  const isOlder = nameColumn === 'tableName' && settings.get(olderCommandColumns);
  return [
    { name: isOlder ? 'database' : 'namespace', type: STRING },
    { name: nameColumn, type: STRING },
    { name: 'isTemporary', type: BOOLEAN },
  ];
}

function listRow(relation: NamedRelation, { globalViews }: CatalogStatement): Row {
  if (!isTemporary(relation)) return [relation.database, relation.name, false];
  return [globalViews.get(relation.name) === relation ? GLOBAL_VIEW_DATABASE : '', relation.name, true];
}
