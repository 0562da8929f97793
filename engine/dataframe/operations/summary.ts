import type { Context } from '../../analyzer/context';
import { isNumeric } from '../../base/types/type-traits';
import { invalidArgument } from '../../values/arguments';
import type { Column } from '../column';
import { asValue, call, columnOf, structOf } from '../column';
import type { Resolved } from '../frame';
import { aggregate, WHOLE } from './aggregate';
import { namedColumns, select } from './columns';

export type Statistic = readonly [label: string, compute: (column: Column) => Column];

const ACCURACY = 10_000;

export function statisticOf(label: string): Statistic {
  if (['count', 'mean', 'stddev', 'min', 'max'].includes(label)) return [label, (column) => call(label, column)];
  const percent = /^\d+(\.\d+)?%$/.test(label) ? parseFloat(label) : NaN;
  if (!(percent <= 100)) throw invalidArgument('summary', 'count, mean, stddev, min, max or a percentage', label);
  return [label, (column) => call('percentile_approx', column, asValue(percent / 100).cast('double'), ACCURACY)];
}

/** A row for each statistic and a column for each number or string, all as text, from one pass over the rows. */
export async function summarize(
  input: Resolved,
  names: readonly string[] | undefined,
  statistics: readonly Statistic[],
  context: Context,
): Promise<Resolved> {
  const described = (await namedColumns(input, names, context)).filter(
    ({ column }) => isNumeric(column.type) || column.type.kind === 'string',
  );
  const rows = statistics.map(([label, compute]) =>
    structOf([asValue(label), ...described.map((attribute) => compute(columnOf(attribute)).cast('string'))]),
  );
  const totals = await aggregate(input, WHOLE, [call('array', ...rows)], context);
  const spread = call('inline', columnOf(totals.attributes[0])).as('summary', ...described.map(({ name }) => name));
  const { plan, attributes } = await select(totals, [spread], context);
  return { plan, attributes };
}
