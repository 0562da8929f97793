import { rootContext } from '../../analyzer/context';
import type { NameContext } from '../../analyzer/context';
import { findNamed } from '../../analyzer/relations/find-named';
import type { Found } from '../../analyzer/relations/find-named';
import type { TextView } from '../../analyzer/relations/views';
import { expandView } from '../../analyzer/relations/views';
import { requireClientCodeAllowed } from '../../base/client-code';
import { locate, SqlError } from '../../base/errors/sql-error';
import { quoteName, quoteNameParts, sqlTypeName } from '../../base/types/type-names';
import { isCatalogName } from '../../catalog/names';
import type { QuerySyntax } from '../../parser/syntax/query';
import { hasLengthLimit } from '../../sql/string-limits';
import { providerOf } from '../../tables/providers';
import { positionalNames, sparkUri, stringLiteral } from '../spark-sql';
import type { Binding } from './binding';
import { EditedText } from './edited-text';
import { bindFunctions } from './functions';
import type { References, TableReference } from './references';
import { referencesIn } from './references';
import { bindRelation } from './relations';
import { spellOperators, spellSessionValues } from './spellings';

/**
 * A query's text for Spark. It stays the user's own, hints and all, but each table in it has become a temporary view
 * of just the files that this statement is to see. So Spark needs no catalog.
 */
export async function bindQuery(
  query: QuerySyntax,
  source: string,
  nameContext: NameContext,
  binding: Binding,
): Promise<string> {
  const { statement } = nameContext;
  const references = referencesIn(query, rootContext(statement).fold);
  const text = new EditedText(source, statement.settings);
  await bindFunctions(text, references.calls, nameContext, binding);
  if (references.hasTransform) {
    requireClientCodeAllowed('TRANSFORM', statement.host);
    for (const file of statement.session.addedFiles)
      await binding.spark.runOnce(`ADD FILE ${stringLiteral(sparkUri(file))}`, statement);
  }
  await bindTables(text, references, nameContext, binding);
  spellOperators(text, references, binding);
  spellSessionValues(text, references, statement.session, binding);

  const own = text.of(query.span);
  if (!query.lead) return own;
  return `${text.of(query.lead)}\n${query.body.kind === 'nested' ? `(${own})` : own}`;
}

interface BoundTable extends TableReference {
  /** Its name on Spark. */
  readonly view: string;
  readonly database?: string;
}

async function bindTables(
  text: EditedText,
  references: References,
  nameContext: NameContext,
  binding: Binding,
): Promise<void> {
  const tables: BoundTable[] = [];
  for (const reference of references.tables) {
    const { name, span } = reference.syntax;
    const bound = await bindTable(name, nameContext, binding).catch((error) => Promise.reject(locate(error, span)));
    tables.push({ ...reference, ...bound });
  }
  const aliases = requalifyColumns(text, tables, references);
  for (const table of tables) {
    text.replace(table.syntax.span, ` ${table.view} `);
    if (table.aliasAt !== undefined)
      text.insert(table.aliasAt, ` AS ${quoteName(aliases.get(table) ?? ownName(table))} `);
  }
}

const ownName = ({ syntax: { name } }: TableReference): string => name[name.length - 1];

/**
 * An alias has one part, so `db.t.column` becomes `t.column`. Where something else is called `t` too, the table's alias
 * is `` `db.t` ``; those are returned.
 */
function requalifyColumns(
  text: EditedText,
  tables: readonly BoundTable[],
  { names, aliases }: References,
): Map<BoundTable, string> {
  const special = new Map<BoundTable, string>();
  for (const name of names) {
    const written = name.kind === 'name' ? name.parts : [...name.qualifier, '*'];
    const [database, table, ...rest] = written.length > 3 && isCatalogName(written[0]) ? written.slice(1) : written;
    if (rest.length === 0) continue;
    const isNamesake = (other: string): boolean => other.toLowerCase() === table.toLowerCase();
    const namesakes = tables.filter((each) => each.aliasAt !== undefined && isNamesake(ownName(each)));
    const meant = namesakes.filter((each) => each.database === database.toLowerCase());
    if (meant.length === 0) continue;
    const isShared = meant.length < namesakes.length || aliases.some(isNamesake);
    const alias = isShared ? `${database}.${table}`.toLowerCase() : table;
    if (isShared) for (const each of meant) special.set(each, alias);
    text.replace(
      name.span,
      name.kind === 'name' ? quoteNameParts([alias, ...rest]) : `${quoteNameParts([alias, ...rest.slice(0, -1)])}.*`,
    );
  }
  return special;
}

async function bindTable(
  parts: readonly string[],
  nameContext: NameContext,
  binding: Binding,
): Promise<Pick<BoundTable, 'view' | 'database'>> {
  const found = await findNamed(parts, nameContext);
  if (found.kind === 'unnamed') return { view: await bindRelation(found.relation, nameContext.statement, binding) };

  const { named } = found;
  const key = 'source' in named ? named : JSON.stringify([named.database, named.name]);
  const view = binding.bound.get(key) ?? (await bindFound(found, nameContext, binding));
  binding.bound.set(key, view);
  binding.relations.push(named);
  return { view, database: 'source' in named ? parts.at(-2)?.toLowerCase() : named.database };
}

async function bindFound(
  found: Exclude<Found, { kind: 'unnamed' }>,
  nameContext: NameContext,
  binding: Binding,
): Promise<string> {
  const { statement } = nameContext;
  switch (found.kind) {
    case 'table':
      return bindRelation(await providerOf(found.named).open(found.named, statement), statement, binding);
    case 'source':
      return bindRelation(found.relation, statement, binding);
    case 'frame':
      throw new SqlError('UNSUPPORTED_FEATURE.ON_SPARK', { feature: `the DataFrame ${found.named.name}` });
    case 'view':
      return expandView(found, nameContext, (query, inside) => bindView(found, query, inside, binding));
  }
}

/** Spark stores the current settings with a view, so the view is created under the settings that Skep stored. */
async function bindView(
  { definition, fields }: TextView,
  query: QuerySyntax,
  nameContext: NameContext,
  binding: Binding,
): Promise<string> {
  const text = await bindQuery(query, definition.text, nameContext, binding);
  // Only a `*` can give other columns now than when the view was created.
  const { queryColumns } = definition;
  const hasStar = referencesIn(query, String).names.some(({ kind }) => kind === 'star');
  const isByName = hasStar && new Set(queryColumns.map((name) => name.toLowerCase())).size === fields.length;
  const sources = isByName ? queryColumns.map(quoteName) : positionalNames(fields);
  const items = fields.map(({ name, type }, at) => {
    const value = hasLengthLimit(type) ? sources[at] : `CAST(${sources[at]} AS ${sqlTypeName(type)})`;
    return `${value} AS ${quoteName(name)}`;
  });
  const columns = isByName ? '' : `(${sources.join(', ')})`;
  return binding.spark.viewFor(nameContext.statement, `SELECT ${items.join(', ')} FROM (${text}) AS query${columns}`);
}
