import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { valueCaster } from '../../engine/base/types/casts/cast-value';
import { canCast } from '../../engine/base/types/casts/castability';
import type { DataType } from '../../engine/base/types/data-type';
import * as types from '../../engine/base/types/data-type';
import type { EvaluationMode } from '../../engine/base/types/evaluation-mode';
import { sqlTypeName } from '../../engine/base/types/type-names';
import type { Value } from '../../engine/base/types/value';
import { numbersOf, sample, TIME_ZONE, useEvaluator } from './evaluate';

const evaluate = useEvaluator();

const { decimalType, DOUBLE, STRING, TIMESTAMP } = types;
const TYPES: readonly DataType[] = [
  ...[types.BOOLEAN, types.TINYINT, types.INT, types.BIGINT, types.FLOAT, DOUBLE],
  ...[decimalType(3, 3), decimalType(7, 2), decimalType(18, 9), decimalType(38, 0), decimalType(38, 20)],
  ...[STRING, types.BINARY, types.DATE, TIMESTAMP, types.TIMESTAMP_NTZ],
];

function textOf(type: DataType): fc.Arbitrary<string> {
  const write = valueCaster(type, STRING, { mode: 'legacy', timeZone: 'UTC' });
  return valuesOf(type).map((value) => write(value) as string);
}

/** Mostly well-formed text, some of it with one character added. */
function texts(): fc.Arbitrary<string> {
  const words = fc.constantFrom(
    '',
    'True',
    'n',
    'inf',
    '2020-02-30',
    '2020-01-01 24:00:00',
    '0000-01-01',
    '2018-11-04T00:30:00',
  );
  const plain = fc.oneof(
    words,
    ...[types.BIGINT, DOUBLE, decimalType(9, 4), decimalType(38, 25), types.DATE, TIMESTAMP].map(textOf),
  );
  const altered = fc
    .tuple(plain, fc.oneof(fc.constantFrom(0, 99), fc.nat(12)), fc.constantFrom(...' \t\n_+-.eEfxTZ05'))
    .map(([text, at, character]) => text.slice(0, at) + character + text.slice(at));
  return fc.oneof(plain, altered);
}

function valuesOf(type: DataType): fc.Arbitrary<Value> {
  switch (type.kind) {
    case 'boolean':
      return fc.boolean();
    case 'string':
      return texts();
    case 'binary':
      return fc.uint8Array({ maxLength: 16 }).map((bytes) => Buffer.from(bytes));
    case 'date':
      return fc.oneof(fc.integer({ min: 0, max: 20_000 }), fc.integer({ min: -800_000, max: 3_000_000 }));
    case 'timestamp':
    case 'timestamp_ntz':
      return numbersOf(decimalType(17, 0));
    default:
      return numbersOf(type);
  }
}

const MODES: readonly EvaluationMode[] = ['legacy', 'try'];

describe.each(TYPES.map((type) => [sqlTypeName(type), type] as const))('from %s', (_name, from) => {
  const values = [null, ...sample(valuesOf(from))];

  test.each(MODES)('SQL and JavaScript casts agree in %s mode', async (mode) => {
    const targets = TYPES.filter((to) => canCast(from, to, mode));
    const results = await evaluate(
      [from],
      values.map((value) => [value]),
      ([input], binder) =>
        binder.call(
          'struct',
          targets.map((to) => binder.cast(input, to, mode)),
        ),
    );
    const differences = targets.flatMap((to, position) => {
      const cast = valueCaster(from, to, { mode, timeZone: TIME_ZONE });
      return values
        .map((value, row) => ({
          to: sqlTypeName(to),
          value,
          inSql: (results[row] as Value[])[position],
          inJavaScript: cast(value),
        }))
        .filter(({ inSql, inJavaScript }) => !isDeepStrictEqual(inSql, inJavaScript));
    });
    expect(inspect(differences.slice(0, 5))).toBe('[]');
  });
});
