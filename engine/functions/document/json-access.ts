import { SqlError } from '../../base/errors/sql-error';
import { arrayOf, INT, STRING } from '../../base/types/data-type';
import { mayBeRespelled } from '../../formats/json/native';
import type { JsonValue } from '../../formats/json/syntax';
import { JsonObject, jsonText, parseJsonIfValid } from '../../formats/json/syntax';
import { defineFunction, defineGenerator } from '../../plan/function-definition';
import { any, preferConstant, variadic } from '../../plan/parameters';
import type { Sql } from '../../sql/sql';
import { lambda, letIn, quoted, sql } from '../../sql/sql';
import { rememberingLast } from '../datetime/pattern-cache';
import type { PathStep } from './json-path';
import { parseJsonPath, textAtPath } from './json-path';
import { ifPlainJson, ifSimpleObject, memberPaths, nativePath } from './json-reading-sql';
import { text } from './parameters';

/** These functions came from Hive, and read what it read. */
const parse = (json: string): JsonValue | undefined =>
  parseJsonIfValid(json, { singleQuotes: true, controlCharacters: true });

/**
 * Uses DuckDB's answer where it finds a value in plain JSON and spells it as Spark does. If DuckDB finds nothing, Spark
 * still might under a repeated name, so `exact` runs, unless the name is nowhere in the text.
 */
function extractNatively(json: Sql, steps: readonly PathStep[], exact: Sql): Sql {
  const path = nativePath(steps);
  if (path === undefined) return exact;
  const found = letIn(
    ifPlainJson(json, sql`json_extract_string(${json}, ${quoted(path)})`),
    (value) => sql`CASE WHEN NOT ${mayBeRespelled(value)} THEN ${value} END`,
  );
  const name = steps.findLast((step) => step.kind === 'name')?.name;
  const mayMatch = name === undefined ? sql`true` : sql`contains(${json}, ${quoted(name)}) OR contains(${json}, '\\u')`;
  return sql`CASE WHEN ${mayMatch} THEN coalesce(${found}, ${exact}) END`;
}

export const getJsonObject = defineFunction({
  name: 'get_json_object',
  doc: "The part of a JSON text that a path leads to, or NULL. A path is `$` followed by `.name`, `['name']`, `[index]` or `[*]`.",
  examples: [
    [`get_json_object('{"hive": {"frames": [8, 10]}}', '$.hive.frames[1]')`, '10'],
    [`get_json_object('[{"id": 4}, {"id": 9}]', '$[*].id')`, '[4,9]'],
  ],
  parameters: { json: text, path: preferConstant(text) },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb({ json, path }, call) {
    const stepsOf = rememberingLast(parseJsonPath);
    const exact = call.javascript([json, path], STRING, (document, pathText) => {
      const steps = stepsOf(pathText);
      const value = steps && parse(document);
      return steps && value !== undefined ? textAtPath(value, steps) : null;
    });
    const steps = json.constant === undefined && path.constant ? stepsOf(path.constant) : undefined;
    return steps ? extractNatively(json, steps, exact) : exact;
  },
});

/** If a name repeats, its last value that is not null wins. */
function memberText({ names, values }: JsonObject, name: string | null): string | null {
  const value = values.findLast((each, position) => names[position] === name && each !== null);
  return value === undefined ? null : typeof value === 'string' ? value : jsonText(value);
}

const members = defineFunction({
  name: 'json_members',
  doc: 'The text of each named member of an object, from one parse.',
  examples: [],
  parameters: { json: text, names: variadic(text) },
  returns: () => arrayOf(STRING),
  duckdb({ json, names }, call) {
    const exact = call.javascriptWithNulls([json, ...names], call.type, (document, ...wanted) => {
      const object = document === null ? undefined : parse(document);
      const texts = object instanceof JsonObject ? wanted.map((name) => memberText(object, name)) : null;
      // Half of a surrogate pair has no UTF-8, and Spark then gives up on the row.
      return texts?.some((each) => each !== null && /\p{Cs}/u.test(each)) ? null : texts;
    });
    const paths = json.constant === undefined && memberPaths(names.map(({ constant }) => constant ?? ''));
    if (!paths) return exact;
    const certain = letIn(sql`json_extract_string(${json}, ${paths})`, (texts) => {
      const doubts = sql`list_transform(${texts}, ${lambda((each) => mayBeRespelled(each))})`;
      return sql`CASE WHEN NOT list_contains(${doubts}, true) THEN ${texts} END`;
    });
    return sql`coalesce(${ifPlainJson(json, ifSimpleObject(json, certain))}, ${exact})`;
  },
});

export const jsonTuple = defineGenerator({
  name: 'json_tuple',
  doc: 'One row with the text of each named member of a JSON object, in the columns `c0`, `c1` and so on.',
  examples: [[`c1 FROM json_tuple('{"kind": "lime", "jars": 12}', 'kind', 'jars')`, '12']],
  parameters: { json: any, names: variadic(any, 1) },
  coerce({ json, names }, call) {
    if ([json, ...names].some(({ type }) => type.kind !== 'string')) {
      throw new SqlError('DATATYPE_MISMATCH.NON_STRING_TYPE', { call: call.text });
    }
    return { json: call.call(members, [json, ...names]) };
  },
  columns: ({ names }) => names.map((_, position) => ({ name: `c${position}`, type: STRING })),
  duckdb: ({ json: texts, names }) => names.map((_, position) => sql`[${texts}[${position + 1}]]`),
});

export const jsonArrayLength = defineFunction({
  name: 'json_array_length',
  doc: 'The number of elements of a JSON array, or NULL for any other text.',
  examples: [["json_array_length('[5, [6, 7], null]')", '3']],
  parameters: { json: text },
  returns: () => INT,
  duckdb: ({ json }, call) =>
    call.javascript([json], INT, (document) => {
      const value = parse(document);
      return Array.isArray(value) ? value.length : null;
    }),
});

export const jsonObjectKeys = defineFunction({
  name: 'json_object_keys',
  doc: 'The names in a JSON object, or NULL for any other text.',
  examples: [[`json_object_keys('{"wax": 1, "box": {"lid": 2}}')`, '["wax","box"]']],
  parameters: { json: text },
  returns: () => arrayOf(STRING),
  duckdb: ({ json }, call) =>
    call.javascript([json], call.type, (document) => {
      const value = parse(document);
      return value instanceof JsonObject ? value.names : null;
    }),
});
