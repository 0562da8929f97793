import type { Cursor } from '../cursor';
import { atString, optionalString, stringLiteral } from '../expressions/strings';
import { words } from '../keywords';
import { atQuery } from '../lookahead';
import { objectName } from '../names';
import { query } from '../queries/query';
import type { ObjectNameSyntax } from '../syntax/clauses';
import type { DescribeSyntax, ShowFunctionsSyntax, ShowSyntax } from '../syntax/inspection';
import { optionalDatabase, optionalPartitionSpec, propertyKey } from './clauses';
import { acceptDatabaseWord } from './definitions';

// Each of the exported readers starts after the statement's first word.

const OPERATORS = words('= <=> <> < <= > >= + - * / % ~ & | || ^ AND OR NOT IN');

const pattern = (cursor: Cursor): string | undefined =>
  cursor.accept('LIKE') ? stringLiteral(cursor) : optionalString(cursor);

export function show(cursor: Cursor, start: number): ShowSyntax {
  const list = (): { database?: ObjectNameSyntax; pattern?: string } => ({
    database: optionalDatabase(cursor),
    pattern: pattern(cursor),
  });
  if (cursor.acceptOneOf('DATABASES', 'SCHEMAS', 'NAMESPACES')) return { kind: 'showDatabases', ...list() };
  if (cursor.accept('TABLES')) return { kind: 'showTables', ...list() };
  if (cursor.accept('VIEWS')) return { kind: 'showViews', ...list() };
  if (cursor.accept('CATALOGS')) return { kind: 'showCatalogs', pattern: pattern(cursor) };
  if (cursor.accept('TABLE', 'EXTENDED')) {
    const database = optionalDatabase(cursor);
    cursor.expect('LIKE');
    return {
      kind: 'showTableExtended',
      database,
      pattern: stringLiteral(cursor),
      partition: optionalPartitionSpec(cursor),
    };
  }
  if (cursor.accept('TBLPROPERTIES')) {
    const name = objectName(cursor);
    return {
      kind: 'showTableProperties',
      name,
      key: cursor.peek() === '(' ? cursor.parenthesized(propertyKey) : undefined,
    };
  }
  if (cursor.accept('COLUMNS')) {
    cursor.expectOneOf('FROM', 'IN');
    return { kind: 'showColumns', name: objectName(cursor), database: optionalDatabase(cursor) };
  }
  if (cursor.accept('PARTITIONS'))
    return { kind: 'showPartitions', name: objectName(cursor), partition: optionalPartitionSpec(cursor) };
  if (cursor.accept('CREATE', 'TABLE'))
    return { kind: 'showCreateTable', name: objectName(cursor), asSerde: cursor.accept('AS', 'SERDE') };
  if (cursor.accept('CURRENT')) {
    cursor.expectOneOf('DATABASE', 'SCHEMA', 'NAMESPACE');
    return { kind: 'showCurrentDatabase' };
  }
  if (cursor.peek() === 'FUNCTIONS' || cursor.peek(1) === 'FUNCTIONS') return showFunctions(cursor, start);
  throw cursor.unexpected('something to show, such as TABLES, DATABASES, COLUMNS or FUNCTIONS');
}

function showFunctions(cursor: Cursor, start: number): ShowFunctionsSyntax {
  const scope = cursor.peek() === 'FUNCTIONS' ? 'all' : cursor.take().toLowerCase();
  if (scope !== 'all' && scope !== 'user' && scope !== 'system')
    throw cursor.invalid('SHOW lists ALL, USER or SYSTEM functions', start);
  cursor.expect('FUNCTIONS');
  const command = { kind: 'showFunctions', scope, database: optionalDatabase(cursor) } as const;
  if (!cursor.atBoundary(1)) cursor.accept('LIKE');
  if (cursor.atBoundary() || atString(cursor)) return { ...command, pattern: optionalString(cursor) };

  const { parts, span } = objectName(cursor);
  if (command.database) throw cursor.invalid('After FROM or IN, the pattern must be in quotes', start);
  return {
    ...command,
    database: parts.length > 1 ? { parts: parts.slice(0, -1), span } : undefined,
    pattern: parts.at(-1),
  };
}

export function describe(cursor: Cursor, start: number): DescribeSyntax {
  /** A keyword at the very end is the name of the object, not a keyword. */
  const keyword = (...choices: string[]): boolean =>
    !cursor.atBoundary(1) && cursor.peek(1) !== '.' && cursor.acceptOneOf(...choices) !== undefined;

  if (keyword('FUNCTION'))
    return { kind: 'describeFunction', extended: keyword('EXTENDED'), name: functionName(cursor) };
  if (cursor.atName(1) && acceptDatabaseWord(cursor)) {
    return { kind: 'describeDatabase', extended: keyword('EXTENDED'), name: objectName(cursor) };
  }
  if (keyword('QUERY') || (cursor.peek() !== 'TABLE' && atQuery(cursor)) || cursor.peek() === '(') {
    return { kind: 'describeQuery', query: query(cursor) };
  }

  keyword('TABLE');
  const extended = keyword('EXTENDED', 'FORMATTED');
  const name = objectName(cursor);
  const partition = optionalPartitionSpec(cursor);
  if (!cursor.atName()) return { kind: 'describeTable', name, extended, partition };
  const column = objectName(cursor);
  if (partition.length > 0 && cursor.atBoundary())
    throw cursor.unsupported('describing a column of one partition', start);
  return { kind: 'describeColumn', name, column, extended };
}

function functionName(cursor: Cursor): ObjectNameSyntax {
  const { start } = cursor;
  const name = OPERATORS.has(cursor.peek()) ? cursor.take() : optionalString(cursor);
  return name === undefined ? objectName(cursor) : { parts: [name], span: cursor.spanFrom(start) };
}
