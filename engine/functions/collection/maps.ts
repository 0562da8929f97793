import { SqlError } from '../../base/errors/sql-error';
import { arrayOf, BOOLEAN, INT, mapOf, STRING, structOf } from '../../base/types/data-type';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, array, map, preferConstant, strict, string, variadic, withDefault } from '../../plan/parameters';
import { lowerSplit } from '../../regex/split';
import { constant } from '../../sql/constant';
import { fieldOf } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { lambda, letIn, sql, typed } from '../../sql/sql';
import { castToWiderType, mismatchOf, unexpectedInput } from '../argument-checks';
import { unlessNull } from '../null-guard';
import { MAX_ENTRIES } from '../size-limit';
import { buildMap } from './build-map';
import {
  elementCoercion,
  checkedMapType,
  elementTypeOf,
  mapTypeOf,
  refuseUntypedNull,
  unifyWithKey,
} from './element-types';

export const mapKeys = defineFunction({
  name: 'map_keys',
  doc: 'The keys of a map, as an array.',
  examples: [["map_keys(map('wax', 3, 'jam', 4))", '["wax","jam"]']],
  parameters: { map },
  returns: (args) => arrayOf(mapTypeOf(args.map).key),
  duckdb: (operands) => sql`map_keys(${operands.map})`,
});

export const mapValues = defineFunction({
  name: 'map_values',
  doc: 'The values of a map, as an array.',
  examples: [["map_values(map('wax', 3, 'jam', 4))", '[3,4]']],
  parameters: { map },
  returns: (args) => arrayOf(mapTypeOf(args.map).value),
  duckdb: (operands) => sql`map_values(${operands.map})`,
});

export const mapEntries = defineFunction({
  name: 'map_entries',
  doc: 'The entries of a map, as an array of structs with the fields `key` and `value`.',
  examples: [["map_entries(map('wax', 3))", '[{"key":"wax","value":3}]']],
  parameters: { map },
  returns: (args) =>
    arrayOf(structOf((['key', 'value'] as const).map((name) => ({ name, type: mapTypeOf(args.map)[name] })))),
  duckdb: ({ map: entries }) => unlessNull([entries], sql`list_zip(map_keys(${entries}), map_values(${entries}))`),
});

export const mapContainsKey = defineFunction({
  name: 'map_contains_key',
  doc: 'Whether a map has a key.',
  examples: [["map_contains_key(map('wax', NULL), 'wax')", 'true']],
  parameters: { map: any, key: any },
  coerce({ map: entries, key }, call) {
    refuseUntypedNull(key, call);
    if (entries.type.kind !== 'map') throw unexpectedInput(entries, 1, 'MAP', call);
    return unifyWithKey(entries, key, elementCoercion.widerTypeWithoutStrings([entries.type.key, key.type]), call);
  },
  returns: () => BOOLEAN,
  duckdb: ({ map: entries, key }) => sql`map_contains(${entries}, ${key})`,
});

export const mapFromArrays = defineFunction({
  name: 'map_from_arrays',
  doc: 'A map from an array of keys and an equally long array of values.',
  examples: [["map_from_arrays(array('jam', 'wax'), array(4, 3))", '{"jam":4,"wax":3}']],
  parameters: { keys: array, values: array },
  shortCircuit: 'leftToRight',
  returns: ({ keys, values }, call) => checkedMapType(elementTypeOf(keys), elementTypeOf(values), call),
  duckdb: ({ keys, values }, call) => buildMap(keys, values, call),
});

const eachOf = (list: Sql, part: (item: Sql) => Sql): Sql => sql`list_transform(${list}, ${lambda(part)})`;

export const mapFromEntries = defineFunction({
  name: 'map_from_entries',
  doc: 'A map from an array of structs, each a key and a value. It is NULL if any of them is.',
  examples: [["map_from_entries(array(('jam', 4), ('wax', 3)))", '{"jam":4,"wax":3}']],
  parameters: { entries: any },
  returns({ entries }, call) {
    const entry = elementTypeOf(entries);
    if (entry.kind !== 'struct' || entry.fields.length !== 2) {
      throw unexpectedInput(entries, 1, 'an ARRAY of structs with two fields', call);
    }
    return checkedMapType(entry.fields[0].type, entry.fields[1].type, call);
  },
  duckdb({ entries }, call) {
    const [keys, values] = [0, 1].map((position) => eachOf(entries, (entry) => fieldOf(entry, position)));
    return sql`CASE WHEN list_count(${entries}) = len(${entries}) THEN ${buildMap(keys, values, call)} END`;
  },
});

export const mapConcat = defineFunction({
  name: 'map_concat',
  doc: 'One map with the entries of all the given maps.',
  examples: [["map_concat(map('jam', 4), map('wax', 3))", '{"jam":4,"wax":3}']],
  parameters: { maps: variadic(any) },
  coerce({ maps }, call) {
    if (maps.every(({ type }) => type.kind === 'map')) return { maps: castToWiderType(maps, call) };
    throw new SqlError('DATATYPE_MISMATCH.MAP_CONCAT_DIFF_TYPES', mismatchOf(maps, call));
  },
  returns: ({ maps }) => maps.at(0)?.type ?? mapOf(STRING, STRING),
  duckdb({ maps }, call) {
    if (maps.length === 0) return sql`map()`;
    const keys = sql`list_concat(${maps.map((entries) => sql`map_keys(${entries})`)})`;
    const values = sql`list_concat(${maps.map((entries) => sql`map_values(${entries})`)})`;
    return unlessNull(maps, buildMap(keys, values, call));
  },
});

const LONG_TEXT = 10_000;

export const strToMap = defineFunction({
  name: 'str_to_map',
  doc: 'Splits a text into entries, and each entry into a key and a value. Both delimiters are regular expressions.',
  examples: [["str_to_map('jam=4;wax', ';', '=')", '{"jam":"4","wax":null}']],
  parameters: {
    text: strict(string),
    pairDelim: withDefault(preferConstant(strict(string)), literal(',', STRING)),
    keyValueDelim: withDefault(preferConstant(strict(string)), literal(':', STRING)),
  },
  shortCircuit: 'leftToRight',
  returns: () => mapOf(STRING, STRING),
  duckdb({ text, pairDelim, keyValueDelim }, call) {
    // While it plans, DuckDB takes far more time and memory for each element. It does not compute random() then.
    const isShort = typeof text.constant === 'string' && text.constant.length < LONG_TEXT;
    const whole =
      call.hasConstantArguments() && !isShort
        ? typed<string>(sql`CASE WHEN random() < 2 THEN ${text} END`, STRING)
        : text;
    const entries = lowerSplit(whole, pairDelim, constant<number>(-1, INT), call);
    // One entry past the limit is enough for the map to fail.
    const pairs = eachOf(sql`list_slice(${entries}, 1, ${MAX_ENTRIES + 1})`, (entry) =>
      lowerSplit(typed(entry, STRING), keyValueDelim, constant<number>(2, INT), call),
    );
    const result = letIn(pairs, (bound) =>
      buildMap(
        eachOf(bound, (pair) => sql`${pair}[1]`),
        eachOf(bound, (pair) => sql`${pair}[2]`),
        call,
      ),
    );
    return unlessNull([keyValueDelim], result);
  },
});
