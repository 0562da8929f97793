/** Has DuckDB read the JSON on which it agrees with Spark. */
import type { DataType, StructType } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { childTypes, containsType, isIntegral } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import { jsonConverter } from '../../formats/json/convert';
import type { JsonOptions } from '../../formats/json/options';
import { LENIENT_SYNTAX } from '../../formats/json/prescan';
import { parseJson } from '../../formats/json/syntax';
import { parsedCell } from '../../formats/text-files/native-delimited';
import type { Lowering } from '../../sql/lowering';
import { asPhysical, structValue } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { lambda, letIn, quoted, reusing, sql, typed } from '../../sql/sql';
import type { PathStep } from './json-path';

/** The path in DuckDB's syntax, if it has only indexes and names that need no escape. */
export function nativePath(steps: readonly PathStep[]): string | undefined {
  const parts = steps.map((step) => {
    if (step.kind === 'index') return step.index < 2 ** 31 ? `[${step.index}]` : undefined;
    return step.kind === 'name' && /^[\p{L}\p{N}_ @:-]+$/u.test(step.name) ? `."${step.name}"` : undefined;
  });
  return parts.length === 0 || parts.includes(undefined) ? undefined : `$${parts.join('')}`;
}

/** A list with the path of each member, if all have one. */
export function memberPaths(names: readonly string[]): Sql | undefined {
  const paths = names.map((name) => nativePath([{ kind: 'name', name }]));
  return paths.length > 0 && paths.every((path) => path !== undefined) ? sql`[${paths.map(quoted)}]` : undefined;
}

/** `value`, where the text is valid for both parsers and holds nothing that `alsoDoubtful` finds. Otherwise NULL. */
export function ifPlainJson(json: Sql, value: Sql, alsoDoubtful?: RegExp): Sql {
  const doubtful = [LENIENT_SYNTAX, ...(alsoDoubtful ? [alsoDoubtful] : [])].map(({ source }) => source).join('|');
  return sql`CASE WHEN NOT regexp_matches(${json}, ${quoted(doubtful)}) AND json_valid(${json}) THEN ${value} END`;
}

/** `value`, where the JSON is an object with no repeated name. DuckDB and Spark pick different ones of those. */
export function ifSimpleObject(json: Sql, value: Sql): Sql {
  const isFirst = (names: Sql): Sql => lambda((name, position) => sql`list_position(${names}, ${name}) = ${position}`);
  const areDistinct = letIn(
    sql`json_keys(${json})`,
    (names) => sql`CASE WHEN len(${names}) > ${MOST_SCANNED_NAMES} THEN list_unique(${names}) = len(${names})
      ELSE NOT list_contains(list_transform(${names}, ${isFirst(names)}), false) END`,
  );
  return sql`CASE WHEN starts_with(${json}, '{') AND ${areDistinct} THEN ${value} END`;
}

/** DuckDB is slow to make a set, so it is faster to scan a few names for each of them. */
const MOST_SCANNED_NAMES = 16;

/** DuckDB hands on a number as the DOUBLE that it reads, which has lost any digits past the fifteenth. */
const LONG_NUMBER = /[\d.]{16}/;

/** Planning a large schema would cost more than it saves, and DuckDB's time for that doubles with each level. */
const MOST_NATIVE_TYPES = 100;
const MOST_NATIVE_LEVELS = 6;

const countTypes = (type: DataType): number => childTypes(type).reduce((sum, child) => sum + countTypes(child), 1);

const nestsTooDeep = (type: DataType, levels = MOST_NATIVE_LEVELS): boolean =>
  childTypes(type).some((child) => levels === 0 || nestsTooDeep(child, levels - 1));

/** What `from_json` gives, or NULL where that is not certain. */
export function documentSql(json: Sql, type: DataType, options: JsonOptions, lowering: Lowering): Sql | undefined {
  const keepsCorrupt = type.kind === 'struct' && type.fields.some(({ name }) => name === options.corruptColumn);
  if (options.mode !== 'PERMISSIVE' || keepsCorrupt) return undefined;
  if (countTypes(type) > MOST_NATIVE_TYPES || nestsTooDeep(type)) return undefined;
  const value = new NativeReader(options, lowering).attempt(json, type);
  const needsDigits = containsType(type, ({ kind }) => kind === 'decimal' || kind === 'float');
  return value && ifPlainJson(json, value, needsDigits ? LONG_NUMBER : undefined);
}

/** In the mode PERMISSIVE a field that does not fit is NULL and harms no other, so each can fall back by itself. */
class NativeReader {
  constructor(
    private readonly options: JsonOptions,
    private readonly lowering: Lowering,
  ) {}

  /** SQL that gives the value of valid JSON, or NULL where it is in doubt. */
  attempt(json: Sql, type: DataType): Sql | undefined {
    if (type.kind === 'string') {
      return sql`CASE WHEN NOT starts_with(${json}, '"') THEN NULL
        WHEN contains(${json}, '\\') THEN json_extract_string(${json}, '$') ELSE string_split(${json}, '"')[2] END`;
    }
    if (type.kind === 'struct') return this.#struct(json, type);
    if (type.kind === 'array') return this.#array(json, type.element);
    const isUsual = isIntegral(type) || ['boolean', 'double', 'decimal'].includes(type.kind);
    return isUsual ? parsedCell(json, type, this.lowering, this.#converter(type)) : undefined;
  }

  #converter(type: DataType): (json: string) => Value {
    const convert = jsonConverter(type, this.options);
    return (json) => convert(parseJson(json, this.options.dialect), {}) ?? null;
  }

  #field(text: Sql, type: DataType): Sql {
    return reusing(sql`CAST(${text} AS VARCHAR)`, (json) => {
      const exact = this.lowering.javascript([typed<string>(json, STRING)], type, this.#converter(type));
      const native = this.attempt(json, type);
      return sql`CASE WHEN ${json} <> 'null' THEN ${native ? sql`coalesce(${native}, ${exact})` : exact} END`;
    });
  }

  #struct(json: Sql, type: StructType): Sql | undefined {
    const names = type.fields.map(({ name }) => name);
    const paths = new Set(names).size === names.length && memberPaths(names);
    if (!paths) return undefined;
    const struct = letIn(sql`json_extract(${json}, ${paths})`, (members) =>
      structValue(type.fields.map((field, index) => this.#field(sql`${members}[${index + 1}]`, field.type))),
    );
    return ifSimpleObject(json, asPhysical(struct, type));
  }

  #array(json: Sql, element: DataType): Sql | undefined {
    let value: Sql | undefined;
    const read = lambda((item) => (value = this.attempt(sql`CAST(${item} AS VARCHAR)`, element)) ?? item);
    if (!value) return undefined;
    const complete = letIn(
      sql`list_transform(json_extract(${json}, '$[*]'), ${read})`,
      (values) => sql`CASE WHEN list_position(${values}, NULL) IS NULL THEN ${values} END`,
    );
    return sql`CASE WHEN starts_with(${json}, '[') THEN ${complete} END`;
  }
}
