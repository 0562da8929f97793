import { SqlError } from '../../base/errors/sql-error';
import { emptyCollectionsOfStrings } from '../../base/settings/definitions/legacy';
import type { DataType, MapType } from '../../base/types/data-type';
import { arrayOf, STRING, structOf, VOID } from '../../base/types/data-type';
import { isNested } from '../../base/types/type-traits';
import type { CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import { defineFunction } from '../../plan/function-definition';
import { any, variadic } from '../../plan/parameters';
import { asPhysical, structValue } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { quoted, sql } from '../../sql/sql';
import { castToWiderType, mismatchOf } from '../argument-checks';
import { areDistinctConstants, buildMap } from './build-map';
import { checkedMapType, mapTypeOf } from './element-types';

const firstOfPairs = <T>(items: readonly T[]): T[] => items.filter((_, index) => index % 2 === 0);
const secondOfPairs = <T>(items: readonly T[]): T[] => items.filter((_, index) => index % 2 === 1);

const partType = (part: Expression | undefined, { settings }: CallBinding): DataType =>
  part?.type ?? (settings.get(emptyCollectionsOfStrings) ? STRING : VOID);

function requirePairs(args: readonly Expression[], { name }: CallBinding): void {
  if (args.length % 2 === 0) return;
  throw new SqlError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', { name, expected: 'an even number of', actual: args.length });
}

export const array = defineFunction({
  name: 'array',
  doc: 'An array of the arguments, in the type that holds them all.',
  examples: [['array(7, NULL, 8.5)', '[7.0,null,8.5]']],
  parameters: { elements: variadic(any) },
  coerce: ({ elements }, call) => ({ elements: castToWiderType(elements, call) }),
  returns: ({ elements }, call) => arrayOf(partType(elements.at(0), call)),
  duckdb: ({ elements }) => sql`[${elements}]`,
});

/** DuckDB's `map` checks the keys anew in each row, which takes five times as long as a cast from a struct. */
function throughStruct(keys: readonly Operand[], values: readonly Operand[], type: MapType): Sql | undefined {
  const names = keys
    .map(({ constant }) => constant)
    .filter((key): key is string => typeof key === 'string' && /^[ -~]+$/.test(key));
  const areFieldNames = new Set(names.map((name) => name.toLowerCase())).size === keys.length;
  if (keys.length === 0 || !areFieldNames || isNested(type.value) || type.value.kind === 'void') return undefined;
  return asPhysical(sql`{${names.map((name, index) => sql`${quoted(name)}: ${values[index]}`)}}`, type);
}

export const map = defineFunction({
  name: 'map',
  doc: 'A map of the arguments, which alternate between keys and values. A key may not be NULL; `spark.sql.mapKeyDedupPolicy` says what a repeated one does.',
  examples: [["map('queens', 1, 'drones', 300)", '{"drones":300,"queens":1}']],
  parameters: { entries: variadic(any) },
  coerce({ entries }, call) {
    requirePairs(entries, call);
    const unify = (args: Expression[], part: 'KEY' | 'VALUE'): readonly Expression[] =>
      castToWiderType(
        args,
        call,
        () => new SqlError(`DATATYPE_MISMATCH.CREATE_MAP_${part}_DIFF_TYPES`, mismatchOf(args, call)),
      );
    const [keys, values] = [unify(firstOfPairs(entries), 'KEY'), unify(secondOfPairs(entries), 'VALUE')];
    return { entries: keys.flatMap((key, index) => [key, values[index]]) };
  },
  returns: ({ entries }, call) => checkedMapType(partType(entries.at(0), call), partType(entries.at(1), call), call),
  duckdb({ entries }, call) {
    const named = throughStruct(firstOfPairs(entries), secondOfPairs(entries), mapTypeOf(call));
    if (named) return named;
    const keys = asPhysical(sql`[${firstOfPairs(entries)}]`, arrayOf(mapTypeOf(call).key));
    const values = sql`[${secondOfPairs(entries)}]`;
    return areDistinctConstants(firstOfPairs(entries)) ? sql`map(${keys}, ${values})` : buildMap(keys, values, call);
  },
});

function fieldNameOf(name: Expression, call: CallBinding): string {
  if (name.kind !== 'literal' || name.type.kind !== 'string') {
    throw new SqlError('DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING', {
      call: call.text,
      name: name.text,
    });
  }
  if (typeof name.value === 'string') return name.value;
  throw new SqlError('DATATYPE_MISMATCH.UNEXPECTED_NULL', { call: call.text, parameter: 'name' });
}

export const namedStruct = defineFunction({
  name: 'named_struct',
  doc: 'A struct of the arguments, which alternate between constant names and values.',
  examples: [["named_struct('hive', 4, 'queen', 'Mab')", '{"hive":4,"queen":"Mab"}']],
  parameters: { fields: { ...variadic(any), constantAt: (position: number) => position % 2 === 0 } },
  returns({ fields }, call) {
    requirePairs(fields, call);
    const names = firstOfPairs(fields).map((name) => fieldNameOf(name, call));
    return structOf(secondOfPairs(fields).map(({ type }, position) => ({ name: names[position], type })));
  },
  duckdb: ({ fields }) => structValue(secondOfPairs(fields)),
});
