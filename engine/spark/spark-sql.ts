// Pieces of the SQL that Spark is sent.
import type { Field } from '../base/types/data-type';
import { quoteName, sqlTypeName } from '../base/types/type-names';
import { isLocal } from '../store/paths';

/**
 * A string as a literal. Where it can be, it is a raw one, which means the same whatever
 * `spark.sql.parser.escapedStringLiterals` is.
 */
export function stringLiteral(text: string): string {
  return text.includes("'") ? `'${text.replace(/['\\]/g, '\\$&')}'` : `r'${text}'`;
}

/** A path without a scheme would be looked for on the cluster's default file system. */
export const sparkUri = (location: string): string => (isLocal(location) ? `file:${location}` : location);

/** Spark takes each path that it is to read as a pattern. */
export const literalPattern = (path: string): string => sparkUri(path).replace(/[\\*?[\]{}]/g, '\\$&');

export const columnList = (fields: readonly Field[]): string =>
  fields.map(({ name, type }) => `${quoteName(name)} ${sqlTypeName(type)}`).join(', ');

export const propertyList = (properties: Iterable<readonly [string, string]>): string =>
  [...properties].map(([key, value]) => `${stringLiteral(key)} = ${stringLiteral(value)}`).join(', ');

/** Names for columns whose own may repeat, or hold anything. */
export const positionalNames = (fields: readonly unknown[]): string[] => fields.map((_, position) => `c${position}`);
