import fc from 'fast-check';
import { Settings } from '../../engine/base/settings/settings';
import type { DataType } from '../../engine/base/types/data-type';
import { powerOfTen } from '../../engine/base/types/numbers/decimal';
import { INTEGER_BITS, largestInteger, smallestInteger, wrapInteger } from '../../engine/base/types/numbers/integers';
import { isIntegral } from '../../engine/base/types/type-traits';
import type { Row, Value } from '../../engine/base/types/value';
import { createBinder } from '../../engine/functions/binder';
import type { Binder } from '../../engine/plan/call-context';
import type { Expression } from '../../engine/plan/expression';
import { newColumn, reference } from '../../engine/plan/expression';
import { literal } from '../../engine/plan/literal';
import { Engine } from '../../engine/runtime/engine';
import { RunningStatement } from '../../engine/runtime/running-statement';
import { makeTemporaryFolder, removeFolder } from '../support/folders';

export const TIME_ZONE = 'America/Sao_Paulo';

/** Computes an expression over columns that hold these rows. */
export type Evaluate = (
  types: readonly DataType[],
  rows: readonly Row[],
  build: (columns: Expression[], binder: Binder) => Expression,
) => Promise<Value[]>;

/** An engine of its own for the tests of one file. */
export function useEvaluator(): Evaluate {
  const folder = makeTemporaryFolder();
  let engine: Engine;
  beforeAll(async () => void (engine = await Engine.open(folder, new Settings())));
  afterAll(() => engine.close().finally(() => removeFolder(folder)));

  return async (types, rows, build) => {
    const session = engine.openSession('tester');
    session.settings.set('spark.sql.session.timeZone', TIME_ZONE);
    const statement = RunningStatement.begin(session);
    const columns = types.map((type) => newColumn('input', type));
    const input = {
      kind: 'values',
      columns,
      rows: rows.map((row) => row.map((value, index) => literal(value, types[index]))),
    } as const;
    const expression = build(columns.map(reference), createBinder(statement));
    const items = [{ column: newColumn('result', expression.type), expression }];
    try {
      return (await engine.executor.collect({ kind: 'project', input, items }, statement)).map(([value]) => value);
    } finally {
      await statement.end();
    }
  };
}

/** Integers of every length up to `digits`, many of them just beside a tie or a power of ten. */
function integersOf(digits: number): fc.Arbitrary<bigint> {
  const sizes = fc.integer({ min: 1, max: digits }).chain((length) => {
    const limit = powerOfTen(length);
    return fc.oneof(
      fc.bigInt(0n, limit - 1n),
      fc.constantFrom(limit - 1n, limit / 2n, limit / 2n - 1n, limit - 5n, limit / 10n),
    );
  });
  return fc.tuple(sizes, fc.constantFrom(1n, -1n)).map(([size, sign]) => size * sign);
}

/** Values of a numeric type, with its edges. */
export function numbersOf(type: DataType): fc.Arbitrary<Value> {
  if (type.kind === 'decimal') return integersOf(type.precision);
  if (isIntegral(type)) {
    const edges = fc.constantFrom(smallestInteger(type.kind), largestInteger(type.kind), -1n, 0n);
    return fc
      .oneof(edges, integersOf(Math.ceil(INTEGER_BITS[type.kind] * 0.3)))
      .map((value) => wrapInteger(value, type.kind));
  }
  const written = fc
    .tuple(integersOf(18), fc.integer({ min: -20, max: 3 }))
    .map(([digits, exponent]) => Number(`${digits}e${exponent}`));
  const edges = fc.constantFrom(
    NaN,
    Infinity,
    -Infinity,
    -0,
    127.5,
    -128.5,
    2 ** 31,
    -(2 ** 31),
    2 ** 63,
    -(2 ** 63),
    1e-3,
    1e7,
  );
  const doubles = fc.oneof(written, written, edges, fc.double());
  return type.kind === 'float' ? doubles.map(Math.fround) : doubles;
}

export const sample = <T>(arbitrary: fc.Arbitrary<T>): T[] => fc.sample(arbitrary, { seed: 20, numRuns: 200 });
