import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { arrayOf, STRING, structOf } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { containsType, isNested } from '../../base/types/type-traits';
import { jsonDocumentParser } from '../../formats/json/convert';
import { jsonGenerator } from '../../formats/json/generate';
import { JsonInference } from '../../formats/json/infer';
import type { JsonOptions } from '../../formats/json/options';
import { jsonOptions } from '../../formats/json/options';
import type { JsonValue } from '../../formats/json/syntax';
import { JsonObject, parseJsonIfValid } from '../../formats/json/syntax';
import type { CallBinding } from '../../plan/call-context';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, preferConstant } from '../../plan/parameters';
import { sql } from '../../sql/sql';
import { requireValue } from '../aggregate/checks';
import { invalidArgument } from '../argument-checks';
import { checkedOptions, optionsIn, refuseDropping, schemaType, showingOnly } from './format-arguments';
import { documentSql } from './json-reading-sql';
import { jsonSql } from './json-writing-sql';
import { options, schema, text } from './parameters';

function requireNested(type: DataType, call: CallBinding): void {
  if (isNested(type)) return;
  throw new SqlError('DATATYPE_MISMATCH.INVALID_JSON_SCHEMA', { call: call.text, type: sqlTypeName(type) });
}

export const fromJson = defineFunction({
  name: 'from_json',
  doc: 'Reads JSON as a struct, an array or a map, with the options of the JSON source. What does not fit the schema is NULL, or an error in the mode FAILFAST.',
  examples: [
    [`from_json('{"jars": 3, "kind": "lime"}', 'kind STRING, jars INT')`, '{"kind":"lime","jars":3}'],
    [`from_json('["9.4.2021"]', 'ARRAY<DATE>', map('dateFormat', 'd.M.yyyy'))`, '[2021-04-09]'],
  ],
  parameters: { json: text, schema, options },
  display: ({ json }, name) => showingOnly(json, name),
  returns({ schema, options }, call) {
    const type = schemaType(schema, call);
    refuseDropping(jsonOptions(checkedOptions(options), call.settings), call);
    requireNested(type, call);
    if (containsType(type, (part) => part.kind === 'map' && part.key.kind !== 'string')) {
      throw new SqlError('DATATYPE_MISMATCH.INVALID_JSON_MAP_KEY_TYPE', { call: call.text, type: sqlTypeName(type) });
    }
    if (type.kind === 'map') call.printAs('entries');
    return type;
  },
  duckdb({ json, options }, call) {
    const given = jsonOptions(optionsIn(options?.constant), call.settings);
    const forgiving = { ...given, datetimes: given.datetimes.forgivingPatterns() };
    const exact = call.javascript([json], call.type, jsonDocumentParser(call.type, forgiving));
    const native = json.constant === undefined && documentSql(json, call.type, forgiving, call);
    return native ? sql`coalesce(${native}, ${exact})` : exact;
  },
});

export const toJson = defineFunction({
  name: 'to_json',
  doc: 'Writes a struct, an array or a map as JSON, with the options of the JSON source. NULL fields are left out.',
  examples: [
    ["to_json(named_struct('kind', 'lime', 'jars', array(3, 4), 'note', NULL))", '{"kind":"lime","jars":[3,4]}'],
  ],
  parameters: { value: any, options },
  display: ({ value }, name) => showingOnly(value, name),
  returns({ value, options }, call) {
    checkedOptions(options);
    if (value.type.kind !== 'void') requireNested(value.type, call);
    return STRING;
  },
  duckdb({ value, options }, call) {
    const given = jsonOptions(optionsIn(options?.constant), call.settings);
    if (value.constant === undefined && !given.pretty) return jsonSql(value, given, call);
    return call.javascript([value], STRING, jsonGenerator(value.type, given));
  },
});

/** Spark gives a field for each use of a name, where our inference would merge them. */
function refuseRepeatedNames(json: JsonValue, call: CallBinding): void {
  const name = json instanceof JsonObject ? json.repeatedName() : undefined;
  if (name !== undefined) throw invalidArgument(call.name, `an object has the name '${name}' twice`);
  const members = json instanceof JsonObject ? json.values : Array.isArray(json) ? json : [];
  for (const member of members) refuseRepeatedNames(member, call);
}

/** Objects with nothing in them keep their type only at the top, or in an array there. */
function inferredType(document: string, options: JsonOptions, call: CallBinding): DataType {
  const json = document.trim() === '' ? null : parseJsonIfValid(document, options.dialect);
  if (json === undefined) throw invalidArgument(call.name, 'the text is not JSON');
  refuseRepeatedNames(json, call);
  const type = new JsonInference(options).typeOfValue(json);
  if (type) return type;
  if (json instanceof JsonObject) return structOf([]);
  return Array.isArray(json) && json.some((element) => element instanceof JsonObject) ? arrayOf(structOf([])) : STRING;
}

export const schemaOfJson = defineFunction({
  name: 'schema_of_json',
  doc: 'The type that the JSON source would infer for a constant text, in the form that `from_json` takes.',
  examples: [[`schema_of_json('{"weight": 2.5, "tags": ["raw"]}')`, 'STRUCT<tags: ARRAY<STRING>, weight: DOUBLE>']],
  parameters: { json: preferConstant(text), options },
  display: ({ json }, name) => showingOnly(json, name),
  rewrite({ json, options }, call) {
    const given = jsonOptions(checkedOptions(options), call.settings);
    return literal(sqlTypeName(inferredType(requireValue(json, 'json', call) as string, given, call)), STRING);
  },
});
