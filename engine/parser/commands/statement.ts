import type { Cursor } from '../cursor';
import { words } from '../keywords';
import type { ExplainSyntax, StatementSyntax } from '../syntax/statement';
import { createTable } from './create-table';
import { alter, commentOn, create, drop } from './definitions';
import { describe, show } from './inspection';
import { analyze, cache, clearCache, refresh, repair, truncate, uncache } from './maintenance';
import { reset, resources, set, use } from './session';
import { loadData, queryOrInsert } from './write';

/** Reads the rest of a command after its first word, which began at `start`. */
type CommandReader = (cursor: Cursor, start: number) => StatementSyntax;

const COMMANDS = new Map<string, CommandReader>([
  ['ADD', (cursor, start) => resources(cursor, 'addResource', start)],
  ['ALTER', alter],
  ['ANALYZE', analyze],
  ['CACHE', cache],
  ['CLEAR', clearCache],
  ['COMMENT', commentOn],
  ['CREATE', create],
  ['DESC', describe],
  ['DESCRIBE', describe],
  ['DROP', drop],
  ['EXPLAIN', explain],
  ['LIST', (cursor, start) => resources(cursor, 'listResources', start)],
  ['LOAD', loadData],
  ['REFRESH', refresh],
  ['REPAIR', repair],
  ['REPLACE', (cursor, start) => createTable(cursor, 'replace', false, start)],
  ['RESET', reset],
  ['SET', set],
  ['SHOW', show],
  ['TRUNCATE', truncate],
  ['UNCACHE', uncache],
  ['USE', use],
]);

const QUERY_STARTS = words('SELECT WITH FROM VALUES TABLE MAP REDUCE ( INSERT UPDATE DELETE MERGE');

/** Hive's commands that Spark knows only to refuse them. */
const HIVE_COMMANDS = [
  ...['GRANT', 'REVOKE', 'COMMIT', 'ROLLBACK', 'DFS', 'START TRANSACTION', 'EXPORT TABLE', 'IMPORT TABLE'],
  ...['CREATE ROLE', 'DROP ROLE', 'CREATE INDEX', 'DROP INDEX', 'ALTER INDEX'],
  ...[
    'CREATE TEMPORARY MACRO',
    'DROP TEMPORARY MACRO',
    'LOCK TABLE',
    'LOCK DATABASE',
    'UNLOCK TABLE',
    'UNLOCK DATABASE',
  ],
  ...['SHOW GRANT', 'SHOW ROLE', 'SHOW ROLES', 'SHOW CURRENT ROLES', 'SHOW PRINCIPALS', 'SHOW COMPACTIONS'],
  ...['SHOW TRANSACTIONS', 'SHOW INDEXES', 'SHOW LOCKS'],
].map((command) => command.split(' '));

export function statement(cursor: Cursor): StatementSyntax {
  if (QUERY_STARTS.has(cursor.peek())) return queryOrInsert(cursor);
  const { start } = cursor;
  const isSetRole = cursor.at('SET', 'ROLE') && cursor.atName(2);
  if (isSetRole ? cursor.accept('SET', 'ROLE') : HIVE_COMMANDS.some((keywords) => cursor.accept(...keywords))) {
    throw cursor.unsupported(`Hive's command ${cursor.textFrom(start).toUpperCase()}`, start);
  }
  if (cursor.at('MSCK', 'REPAIR')) cursor.skip();
  const command = COMMANDS.get(cursor.peek());
  if (!command) throw cursor.unexpected('a statement');
  cursor.skip();
  return command(cursor, start);
}

function explain(cursor: Cursor, start: number): ExplainSyntax {
  if (cursor.accept('LOGICAL')) throw cursor.unsupported('EXPLAIN LOGICAL; use EXPLAIN EXTENDED', start);
  const keyword = cursor.acceptOneOf('EXTENDED', 'FORMATTED', 'COST', 'CODEGEN') ?? 'SIMPLE';
  return {
    kind: 'explain',
    mode: keyword.toLowerCase() as Lowercase<typeof keyword>,
    statement: cursor.nested(statement),
  };
}
