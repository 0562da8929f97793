import type { Cursor } from '../cursor';
import { stringLiteral } from '../expressions/strings';
import { identifier, objectName } from '../names';
import type { ObjectNameSyntax } from '../syntax/clauses';
import type { AlterDatabaseSyntax, CreateDatabaseSyntax } from '../syntax/database';
import type { CreateFunctionSyntax } from '../syntax/session';
import type { CommandSyntax } from '../syntax/statement';
import { alterTable } from './alter-table';
import { clause, ifExists, ifNotExists, unorderedClauses, unreservedProperties } from './clauses';
import type { Draft } from './columns';
import { createTable } from './create-table';
import { resourceType } from './session';
import { createView } from './views';

// Each of these readers starts after the statement's first word.

export const acceptDatabaseWord = (cursor: Cursor): boolean =>
  cursor.acceptOneOf('DATABASE', 'SCHEMA', 'NAMESPACE') !== undefined;

const acceptTemporary = (cursor: Cursor): boolean => cursor.acceptOneOf('TEMPORARY', 'TEMP') !== undefined;

export function create(cursor: Cursor, start: number): CommandSyntax {
  if (acceptDatabaseWord(cursor)) return createDatabase(cursor);
  const orReplace = cursor.accept('OR', 'REPLACE');
  if (cursor.accept('GLOBAL')) {
    cursor.expectOneOf('TEMPORARY', 'TEMP');
    cursor.expect('VIEW');
    return createView(cursor, 'globalTemporary', orReplace, start);
  }
  const temporary = acceptTemporary(cursor);
  if (cursor.accept('VIEW')) return createView(cursor, temporary ? 'temporary' : 'persistent', orReplace, start);
  if (cursor.accept('FUNCTION')) return createFunction(cursor, temporary, orReplace, start);
  if (temporary && orReplace) throw cursor.unexpected('VIEW or FUNCTION');
  return createTable(cursor, orReplace ? 'createOrReplace' : 'create', temporary, start);
}

export function alter(cursor: Cursor, start: number): CommandSyntax {
  if (!acceptDatabaseWord(cursor)) return alterTable(cursor, start);
  const name = objectName(cursor);
  cursor.expect('SET');
  const change: AlterDatabaseSyntax['change'] =
    cursor.expectOneOf('DBPROPERTIES', 'PROPERTIES', 'LOCATION') === 'LOCATION'
      ? { kind: 'setLocation', location: stringLiteral(cursor) }
      : { kind: 'setProperties', properties: unreservedProperties(cursor, 'database') };
  return { kind: 'alterDatabase', name, change };
}

export function drop(cursor: Cursor): CommandSyntax {
  const target = (): { ifExists: boolean; name: ObjectNameSyntax } => ({
    ifExists: ifExists(cursor),
    name: objectName(cursor),
  });
  if (acceptDatabaseWord(cursor)) {
    return { kind: 'dropDatabase', ...target(), cascade: cursor.acceptOneOf('CASCADE', 'RESTRICT') === 'CASCADE' };
  }
  if (cursor.accept('TABLE')) return { kind: 'dropTable', ...target(), purge: cursor.accept('PURGE') };
  if (cursor.accept('VIEW')) return { kind: 'dropView', ...target() };
  const temporary = acceptTemporary(cursor);
  if (!cursor.accept('FUNCTION')) throw cursor.unexpected(temporary ? 'FUNCTION' : 'TABLE, VIEW, DATABASE or FUNCTION');
  return { kind: 'dropFunction', temporary, ifExists: ifExists(cursor), name: functionName(cursor, temporary) };
}

export function commentOn(cursor: Cursor): CommandSyntax {
  cursor.expect('ON');
  const isDatabase = acceptDatabaseWord(cursor);
  if (!isDatabase) cursor.expect('TABLE');
  const name = objectName(cursor);
  cursor.expect('IS');
  const change = { kind: 'setComment', comment: cursor.accept('NULL') ? '' : stringLiteral(cursor) } as const;
  return isDatabase ? { kind: 'alterDatabase', name, change } : { kind: 'alterTable', name, isView: false, change };
}

function createDatabase(cursor: Cursor): CreateDatabaseSyntax {
  const database: Draft<CreateDatabaseSyntax> = {
    kind: 'createDatabase',
    ifNotExists: ifNotExists(cursor),
    name: objectName(cursor),
    properties: new Map(),
  };
  unorderedClauses(cursor, {
    ...clause(cursor, 'COMMENT', () => (database.comment = stringLiteral(cursor))),
    ...clause(cursor, 'LOCATION', () => (database.location = stringLiteral(cursor))),
    ...clause(cursor, 'WITH', () => {
      cursor.expectOneOf('DBPROPERTIES', 'PROPERTIES');
      database.properties = unreservedProperties(cursor, 'database');
    }),
  });
  return database;
}

function functionName(cursor: Cursor, temporary: boolean): ObjectNameSyntax {
  const name = objectName(cursor);
  if (temporary && name.parts.length > 1) {
    throw cursor.invalid('The name of a temporary function cannot have a database', name.span.start);
  }
  return name;
}

function createFunction(cursor: Cursor, temporary: boolean, orReplace: boolean, start: number): CreateFunctionSyntax {
  const onlyIfNew = ifNotExists(cursor);
  if (onlyIfNew && (temporary || orReplace))
    throw cursor.invalid('IF NOT EXISTS cannot go with TEMPORARY or OR REPLACE', start);
  const name = functionName(cursor, temporary);
  cursor.expect('AS');
  const className = stringLiteral(cursor);
  const resources = cursor.accept('USING')
    ? cursor.list(() => ({ type: resourceType(cursor, identifier(cursor), start), path: stringLiteral(cursor) }))
    : [];
  return { kind: 'createFunction', name, className, resources, temporary, orReplace, ifNotExists: onlyIfNew };
}
