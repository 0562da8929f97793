import type { Properties, Table, ViewDefinition } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { allowUnnamedViewColumns } from '../../base/settings/definitions/catalog';
import { sessionTimeZone } from '../../base/settings/definitions/datetime';
import type { Settings } from '../../base/settings/settings';
import { findSetting } from '../../base/settings/table';
import type { Field } from '../../base/types/data-type';
import { globalViewObject, tableObject } from '../../catalog/access';
import { checkDistinctNames, checkUnrepeated, namesOf } from '../../catalog/column-names';
import { columnsOf, fieldOfColumn } from '../../catalog/fields';
import type { NamedRelation } from '../../catalog/lookup';
import { isTemporary, requireRelation, wrongKind } from '../../catalog/lookup';
import { checkStorableName, fullNameOf, resolveTableName } from '../../catalog/names';
import type { TemporaryView } from '../../catalog/temporary-view';
import { lowerCaseKeys } from '../../formats/format-options';
import type { QueryTextSyntax } from '../../parser/syntax/clauses';
import type { AlterViewQuerySyntax, CreateViewSyntax, CreateViewUsingSyntax } from '../../parser/syntax/view';
import { outputOf } from '../../plan/plan';
import { analyzeAnywhere } from '../../spark/routing/route-query';
import type { RoutedStatement } from '../../spark/statement';
import { objectsOfSource, openSource } from '../../tables/providers';
import { unlessExists } from './unless-exists';
import { findUnnamedColumn } from './unnamed-columns';

type TemporaryScope = CreateViewUsingSyntax['scope'];

interface AnalyzedView {
  readonly fields: readonly Field[];
  readonly definition: ViewDefinition;
  /** What the query reads, through other views too. */
  readonly reads: readonly NamedRelation[];
  readonly temporaryFunctions: readonly string[];
}

export async function createView(syntax: CreateViewSyntax, statement: RoutedStatement): Promise<void> {
  const { scope, orReplace, comment } = syntax;
  const analyzed = await analyzeView(syntax, statement);
  const view = { ...analyzed, fields: declaredFields(syntax, analyzed.fields) };
  checkUnrepeated(namesOf(view.fields), statement.settings);
  if (scope === 'persistent') return createStoredView(syntax, view, statement);
  const name = syntax.name.parts[0].toLowerCase();
  if (orReplace) checkNotRecursive(viewsOf(scope, statement).get(name), view);
  await putTemporaryView({ name, comment, ...asTemporary(view) }, scope, orReplace, statement);
}

export async function createViewUsing(syntax: CreateViewUsingSyntax, statement: RoutedStatement): Promise<void> {
  const { columns, provider, scope, orReplace } = syntax;
  checkDistinctNames(columns, statement.settings);
  const options = lowerCaseKeys(syntax.options);
  const relation = await openSource({ provider, options }, columns.length > 0 ? columns : undefined, statement);
  const name = syntax.name.parts[0].toLowerCase();
  const source = { relation, objects: objectsOfSource(relation, { provider, options }) };
  await putTemporaryView({ name, fields: relation.fields, source }, scope, orReplace, statement);
}

export async function alterViewQuery(syntax: AlterViewQuerySyntax, statement: RoutedStatement): Promise<void> {
  const existing = await requireRelation(syntax.name, 'alter', statement);
  if (!isTemporary(existing) && existing.kind !== 'view') throw wrongKind(existing, 'ALTER VIEW … AS');
  const view = await analyzeView(syntax, statement);
  checkUnrepeated(namesOf(view.fields), statement.settings);
  checkNotRecursive(existing, view);
  if (isTemporary(existing)) {
    const changed = { ...existing, ...asTemporary(view) };
    return putTemporaryView(changed, scopeOf(existing, statement), true, statement);
  }
  checkStorable(fullNameOf(existing), view, syntax, statement.settings);
  await replaceStoredView({ ...existing, columns: columnsOf(view.fields), view: view.definition }, statement);
}

export function scopeOf(view: TemporaryView, { globalViews }: RoutedStatement): TemporaryScope {
  return globalViews.get(view.name) === view ? 'globalTemporary' : 'temporary';
}

export async function putTemporaryView(
  view: TemporaryView,
  scope: TemporaryScope,
  orReplace: boolean,
  statement: RoutedStatement,
): Promise<void> {
  const views = viewsOf(scope, statement);
  if (scope === 'globalTemporary') {
    await statement.access.check('create', globalViewObject(view));
    if (orReplace && views.has(view.name)) await statement.access.check('drop', globalViewObject(view));
  }
  const replaced = views.get(view.name);
  if (replaced && !orReplace) throw new SqlError('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS', { name: [view.name] });
  views.set(view.name, view);
  if (replaced) await statement.cache.forget([replaced]);
}

export async function dropTemporaryView(view: TemporaryView, statement: RoutedStatement): Promise<void> {
  viewsOf(scopeOf(view, statement), statement).delete(view.name);
  await statement.cache.forget([view]);
}

function asTemporary({ fields, definition, reads }: AnalyzedView): Omit<TemporaryView, 'name'> {
  return { fields, source: { view: definition }, temporaryViews: new Set(namesOf(reads.filter(isTemporary))) };
}

function viewsOf(scope: TemporaryScope, { globalViews, session }: RoutedStatement): Map<string, TemporaryView> {
  return scope === 'temporary' ? session.temporaryViews : globalViews;
}

async function createStoredView(
  syntax: CreateViewSyntax,
  view: AnalyzedView,
  statement: RoutedStatement,
): Promise<void> {
  const { access, catalog, session, settings } = statement;
  const name = resolveTableName(syntax.name.parts, session.currentDatabase);
  checkStorable(fullNameOf(name), view, syntax, settings);
  checkStorableName(name.name);
  const table: Table = {
    ...name,
    kind: 'view',
    columns: columnsOf(view.fields),
    partitionColumns: [],
    storage: { properties: new Map() },
    view: view.definition,
    comment: syntax.comment,
    owner: session.user,
    createdMs: Date.now(),
    properties: syntax.properties,
  };
  const existing = await access.findTable(name, 'create');
  if (existing && syntax.ifNotExists) return;
  if (!existing || !syntax.orReplace)
    return unlessExists(syntax.ifNotExists, catalog.apply([{ kind: 'createTable', table }]));
  if (existing.kind !== 'view') throw wrongKind(existing, 'CREATE OR REPLACE VIEW');
  await access.check('drop', tableObject(existing));
  checkNotRecursive(existing, view);
  await replaceStoredView(table, statement);
}

async function replaceStoredView(table: Table, { catalog, cache }: RoutedStatement): Promise<void> {
  await catalog.apply([{ kind: 'alterTable', name: table, table }]);
  await cache.forget([table]);
}

async function analyzeView({ query, text }: QueryTextSyntax, statement: RoutedStatement): Promise<AnalyzedView> {
  const reads: NamedRelation[] = [];
  const temporaryFunctions: string[] = [];
  const plan = await analyzeAnywhere(query, statement, {
    onRelation: (relation) => reads.push(relation),
    onTemporaryFunction: (name) => temporaryFunctions.push(name),
  });
  const fields = outputOf(plan).map(fieldOfColumn);
  const { session, settings } = statement;
  const definition = {
    text,
    database: session.currentDatabase,
    queryColumns: namesOf(fields),
    settings: captured(settings),
  };
  return { fields, definition, reads, temporaryFunctions };
}

/** The settings that can change what a query means. The time zone is kept even where it was never set. */
function captured(settings: Settings): Properties {
  const entries = [...settings.entries()].filter(([key]) => {
    const setting = findSetting(key);
    return setting && !setting.server && !setting.sparkOnly;
  });
  return new Map([[sessionTimeZone.key, sessionTimeZone.default], ...entries]);
}

function declaredFields({ name, columns }: CreateViewSyntax, fields: readonly Field[]): readonly Field[] {
  if (columns.length === 0) return fields;
  if (columns.length === fields.length)
    return columns.map((column, index) => ({
      name: column.name,
      type: fields[index].type,
      comment: column.comment ?? fields[index].comment,
    }));
  const mismatch = columns.length > fields.length ? 'NOT_ENOUGH_DATA_COLUMNS' : 'TOO_MANY_DATA_COLUMNS';
  const details = { name: name.parts, declared: columns.length, given: fields.length };
  throw new SqlError(`CREATE_VIEW_COLUMN_ARITY_MISMATCH.${mismatch}`, details, name.span);
}

function checkNotRecursive(replaced: NamedRelation | undefined, { reads }: AnalyzedView): void {
  if (!replaced) return;
  const isSame = (read: NamedRelation): boolean =>
    isTemporary(read) || isTemporary(replaced)
      ? read === replaced
      : read.database === replaced.database && read.name === replaced.name;
  if (reads.some(isSame)) throw new SqlError('RECURSIVE_VIEW', { name: [replaced.name] });
}

function checkStorable(
  name: readonly string[],
  view: AnalyzedView,
  { query }: QueryTextSyntax,
  settings: Settings,
): void {
  const temporary = view.reads.find(isTemporary);
  if (temporary) throw new SqlError('INVALID_TEMP_OBJ_REFERENCE', { name, kind: 'view', temporary: temporary.name });
  const [called] = view.temporaryFunctions;
  if (called) throw new SqlError('INVALID_TEMP_OBJ_REFERENCE', { name, kind: 'function', temporary: called });
  const unnamed = !settings.get(allowUnnamedViewColumns) && findUnnamedColumn(query);
  if (unnamed) throw new SqlError('CREATE_PERMANENT_VIEW_WITHOUT_ALIAS', { name }, unnamed.span);
}
