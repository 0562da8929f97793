import type { Cursor } from '../cursor';
import { atString, stringLiteral } from '../expressions/strings';
import { identifier, objectName, standaloneIdentifier } from '../names';
import type { CommandSyntax } from '../syntax/statement';
import { remainder } from './session';
import {
  ifExists,
  optionalDatabase,
  optionalOptions,
  optionalPartialSpec,
  optionalPartitionSpec,
  queryWithText,
} from './clauses';

// Each of these readers starts after the statement's first word.

export function truncate(cursor: Cursor): CommandSyntax {
  cursor.expect('TABLE');
  return { kind: 'truncateTable', name: objectName(cursor), partition: optionalPartitionSpec(cursor) };
}

export function repair(cursor: Cursor): CommandSyntax {
  cursor.expect('TABLE');
  const name = objectName(cursor);
  const option = cursor.acceptOneOf('ADD', 'DROP', 'SYNC');
  if (option) cursor.expect('PARTITIONS');
  return {
    kind: 'repairTable',
    name,
    addPartitions: option !== 'DROP',
    dropPartitions: option === 'DROP' || option === 'SYNC',
  };
}

export function analyze(cursor: Cursor): CommandSyntax {
  if (cursor.expectOneOf('TABLE', 'TABLES') === 'TABLES') {
    const database = optionalDatabase(cursor);
    cursor.expect('COMPUTE', 'STATISTICS');
    return { kind: 'analyzeTables', database, noScan: noScan(cursor) };
  }
  const table = { kind: 'analyzeTable', name: objectName(cursor), partition: optionalPartialSpec(cursor) } as const;
  cursor.expect('COMPUTE', 'STATISTICS');
  if (!cursor.accept('FOR')) return { ...table, noScan: noScan(cursor) };
  const all = cursor.accept('ALL');
  cursor.expect('COLUMNS');
  return { ...table, noScan: false, columns: all ? 'all' : cursor.list(standaloneIdentifier) };
}

function noScan(cursor: Cursor): boolean {
  const { start } = cursor;
  if (!cursor.atName()) return false;
  if (identifier(cursor).toUpperCase() !== 'NOSCAN')
    throw cursor.invalid('Only NOSCAN can follow COMPUTE STATISTICS', start);
  return true;
}

export function cache(cursor: Cursor, start: number): CommandSyntax {
  const lazy = cursor.accept('LAZY');
  cursor.expect('TABLE');
  const command = { kind: 'cacheTable', lazy, name: objectName(cursor), options: optionalOptions(cursor) } as const;
  if (cursor.atBoundary()) return command;
  if (command.name.parts.length > 1) {
    throw cursor.invalid('CACHE TABLE … AS makes a temporary view, whose name cannot have a database', start);
  }
  cursor.accept('AS');
  return { ...command, as: queryWithText(cursor) };
}

export function uncache(cursor: Cursor): CommandSyntax {
  cursor.expect('TABLE');
  return { kind: 'uncacheTable', ifExists: ifExists(cursor), name: objectName(cursor) };
}

export function clearCache(cursor: Cursor): CommandSyntax {
  cursor.expect('CACHE');
  return { kind: 'clearCache' };
}

export function refresh(cursor: Cursor, start: number): CommandSyntax {
  if (cursor.accept('TABLE')) return { kind: 'refreshTable', name: objectName(cursor) };
  if (cursor.accept('FUNCTION')) return { kind: 'refreshFunction', name: objectName(cursor) };
  const isQuoted = atString(cursor);
  const path = isQuoted ? stringLiteral(cursor) : remainder(cursor);
  if (path === '' || (!isQuoted && /\s/.test(path))) {
    throw cursor.invalid('REFRESH takes TABLE and a name, or a path, in quotes if it has spaces', start);
  }
  return { kind: 'refreshPath', path };
}
