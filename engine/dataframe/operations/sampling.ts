import { randomInt } from 'node:crypto';
import type { Context } from '../../analyzer/context';
import { isOrderable } from '../../base/types/type-traits';
import { invalidArgument } from '../../values/arguments';
import type { Column } from '../column';
import { asValue, call, columnOf } from '../column';
import type { Resolved } from '../frame';
import { Window } from '../window';
import { columnsOf, mapColumns, select } from './columns';
import { filterBy } from './rows';

/** A DataFrame keeps one seed, so that each action sees the same sample. */
export function seedOf(seed: number | undefined, method: string): number {
  if (seed !== undefined && !Number.isSafeInteger(seed))
    throw invalidArgument(method, 'a whole number as its seed', seed);
  return seed ?? randomInt(2 ** 31);
}

export function sample({ plan, attributes, dropped }: Resolved, fraction: number, seed: number): Resolved {
  return { plan: { kind: 'sample', input: plan, fraction, seed }, attributes, dropped };
}

const DRAW_STEPS = 2 ** 52;

/** A number from 0 up to 1 for each row, which is the same in whatever order the rows arrive. */
export function stableRandom(input: Resolved, seed: number): Column {
  const keys = columnsOf(input).filter(({ column }) => isOrderable(column.type));
  const position = call('row_number').over(Window.orderBy(asValue(true), ...keys.map(columnOf)));
  return call('pmod', call('xxhash64', BigInt(seed), position), DRAW_STEPS).divide(DRAW_STEPS);
}

export function split(input: Resolved, from: number, to: number, seed: number, context: Context): Promise<Resolved> {
  return filterBy(input, stableRandom(input, seed), (random) => random.geq(from).and(random.lt(to)), context);
}

/** Repeats each row a number of times that follows Poisson's distribution. */
export async function sampleWithReplacement(
  input: Resolved,
  mean: number,
  seed: number,
  context: Context,
): Promise<Resolved> {
  const withRandom = await mapColumns(input, () => undefined, context, [stableRandom(input, seed)]);
  const columns = withRandom.attributes.map(columnOf);
  const random = columns[columns.length - 1];
  const cases = poissonBounds(mean).flatMap((bound, count) => [random.lt(asValue(bound).cast('double')), count]);
  const copies = call('explode', call('array_repeat', true, call('when', ...cases, cases.length / 2)));
  const repeated = await select(withRandom, [...columns.slice(0, -1), copies], context);
  const { plan, attributes } = await select(repeated, repeated.attributes.slice(0, -1).map(columnOf), context);
  return { plan, attributes };
}

/** The chance of at most 0, 1, 2 and so on, until the rest is negligible. */
function poissonBounds(mean: number): number[] {
  let chance = Math.exp(-mean);
  const bounds = [chance];
  for (let count = 1; count < mean || chance > 1e-12; count++) {
    chance *= mean / count;
    bounds.push(bounds[count - 1] + chance);
  }
  return bounds;
}
