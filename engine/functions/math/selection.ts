import { BIGINT, BOOLEAN, DOUBLE, FLOAT } from '../../base/types/data-type';
import { largestInteger } from '../../base/types/numbers/integers';
import { isNested } from '../../base/types/type-traits';
import type { Example, ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { accepting, any, bigint, variadic } from '../../plan/parameters';
import { orderingKey } from '../../sql/ordering-key';
import { asPhysical } from '../../sql/physical-type';
import { sql, typed, word } from '../../sql/sql';
import { differentTypes, requireOrderable, typesOf } from '../argument-checks';

function defineExtreme(name: 'greatest' | 'least', example: Example): ScalarFunction {
  return defineFunction({
    name,
    doc: `The ${name} of the values that are not NULL.`,
    examples: [example],
    parameters: { values: variadic(any, 2) },
    coerce({ values }, call) {
      const type = call.coercion.widerTypeWithoutStrings(typesOf(values));
      if (!type) throw differentTypes(values, call);
      requireOrderable(type, call);
      return { values: values.map((value) => call.cast(value, type)) };
    },
    returns: ({ values }) => values[0].type,
    duckdb({ values }, { type }) {
      if (!isNested(type)) return sql`${word(name)}(${values})`;
      const keys = values.map((value) => orderingKey(value, type));
      return sql`[${values}][list_position([${keys}], ${word(name)}(${keys}))]`;
    },
  });
}

export const greatest = defineExtreme('greatest', ['greatest(4, NULL, 11, 7)', '11']);
export const least = defineExtreme('least', ["least('pear', 'fig', NULL)", 'fig']);

const floating = accepting(DOUBLE, FLOAT);

export const isnan = defineFunction({
  name: 'isnan',
  doc: 'Whether a number is NaN. False for NULL.',
  examples: [['isnan(sqrt(-1))', 'true']],
  parameters: { value: floating },
  returns: () => BOOLEAN,
  duckdb: ({ value }) => sql`coalesce(isnan(${value}), false)`,
});

export const nanvl = defineFunction({
  name: 'nanvl',
  doc: 'A number, or the fallback if it is NaN.',
  examples: [['nanvl(sqrt(-1), 0)', '0.0']],
  parameters: { value: floating, fallback: floating },
  shortCircuit: 'leftToRight',
  coerce({ value, fallback }, call) {
    const isNull = fallback.kind === 'literal' && fallback.value === null;
    const type = value.type.kind === 'float' && (fallback.type.kind === 'float' || isNull) ? FLOAT : DOUBLE;
    return { value: call.cast(value, type), fallback: call.cast(fallback, type) };
  },
  returns: ({ value }) => value.type,
  duckdb: ({ value, fallback }) => sql`CASE WHEN isnan(${value}) THEN ${fallback} ELSE ${value} END`,
});

const measure = accepting(DOUBLE, 'year_month_interval', 'day_time_interval');

export const widthBucket = defineFunction({
  name: 'width_bucket',
  doc: 'Which of some equal buckets from `start` to `end` holds a number or an interval: 0 before the first, and one more than their count after the last.',
  examples: [['width_bucket(35, 0, 100, 10)', '4']],
  parameters: { value: measure, start: measure, end: measure, buckets: bigint },
  shortCircuit: 'leftToRight',
  coerce({ value, start, end }, call) {
    const measures = [value, start, end];
    if (measures.some(({ type }) => type.kind !== value.type.kind)) throw differentTypes(measures, call);
    return undefined;
  },
  returns: () => BIGINT,
  duckdb({ buckets, ...measures }, call) {
    const [value, start, end] = [measures.value, measures.start, measures.end].map((operand) =>
      asPhysical(operand, DOUBLE),
    );
    const isValid = sql`${buckets} > 0 AND ${buckets} < ${largestInteger('bigint')}
      AND NOT isnan(${value}) AND isfinite(${start}) AND isfinite(${end}) AND ${start} <> ${end}`;
    const share = typed(sql`${buckets} * abs(${value} - ${start}) / abs(${end} - ${start})`, DOUBLE);
    return sql`CASE WHEN ${isValid} THEN CASE
      WHEN if(${start} < ${end}, ${value} < ${start}, ${value} > ${start}) THEN 0
      WHEN if(${start} < ${end}, ${value} >= ${end}, ${value} <= ${end}) THEN ${buckets} + 1
      ELSE ${call.cast(share, BIGINT, 'legacy')} + 1 END END`;
  },
});
