import { BOOLEAN } from '../../base/types/data-type';
import { isNested } from '../../base/types/type-traits';
import type { AggregateFunction, Example } from '../../plan/function-definition';
import { defineAggregate } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, boolean, constantOnly, needingType, strict, withDefault } from '../../plan/parameters';
import { orderingKey } from '../../sql/ordering-key';
import { keepingZeroSigns } from '../../sql/zero-signs';
import { requireOrderable } from '../argument-checks';

export const ignoreNulls = withDefault(constantOnly(needingType(strict(boolean))), literal(false, BOOLEAN));

const SCORES = "FROM VALUES ('ann', 7), ('bo', 3), ('cy', NULL) AS t(name, score)";

function defineExtreme(name: 'min' | 'max', doc: string, result: string): AggregateFunction {
  return defineAggregate({
    name,
    doc,
    examples: [[`${name}(score) ${SCORES}`, result]],
    parameters: { value: any },
    anyDecimalWidth: true,
    returns({ value }, call) {
      requireOrderable(value.type, call);
      return value.type;
    },
    duckdb: ({ value }, call) =>
      isNested(value.type)
        ? keepingZeroSigns(value, value.type, (kept) =>
            call.aggregate(`arg_${name}`, [kept, orderingKey(value, value.type)]),
          )
        : call.aggregate(name, [value]),
  });
}

function defineExtremeBy(extreme: 'min' | 'max', doc: string, result: string): AggregateFunction {
  return defineAggregate({
    name: `${extreme}_by`,
    doc,
    examples: [[`${extreme}_by(name, score) ${SCORES}`, result]],
    parameters: { value: any, key: any },
    // Of rows that tie, Spark keeps the last and DuckDB the first.
    followsOrder: 'backwards',
    returns({ value, key }, call) {
      requireOrderable(key.type, call);
      return value.type;
    },
    duckdb: ({ value, key }, call) =>
      keepingZeroSigns(value, value.type, (kept) =>
        call.aggregate(`arg_${extreme}_null`, [kept, orderingKey(key, key.type)]),
      ),
  });
}

function definePick(names: string[], end: 'first' | 'last', doc: string, example: Example): AggregateFunction {
  return defineAggregate({
    name: names[0],
    aliases: names.slice(1),
    doc: `${doc} With \`ignoreNulls\` or IGNORE NULLS, rows where it is NULL are passed over.`,
    examples: [example],
    parameters: { value: any, ignoreNulls },
    followsOrder: true,
    anyDecimalWidth: true,
    display: ({ value }, name) => `${name}(${value.text})`,
    returns: ({ value }) => value.type,
    duckdb: ({ value, ignoreNulls }, call) =>
      keepingZeroSigns(value, value.type, (kept) =>
        call.aggregate(end, [kept], { ignoreNulls: ignoreNulls.constant === true }),
      ),
  });
}

export const selections = [
  defineExtreme('min', 'The least value.', '3'),
  defineExtreme('max', 'The greatest value. NaN is greater than any number.', '7'),
  defineExtremeBy(
    'min',
    'The value in a row that has the least key. Among ties, that is the last of sorted rows, and otherwise any.',
    'bo',
  ),
  defineExtremeBy(
    'max',
    'The value in a row that has the greatest key. Among ties, that is the last of sorted rows, and otherwise any.',
    'ann',
  ),
  definePick(['first', 'first_value'], 'first', 'The value in the first row.', [`first(name) ${SCORES}`, 'ann']),
  definePick(['last', 'last_value'], 'last', 'The value in the last row.', [`last(score, true) ${SCORES}`, '3']),
  definePick(['any_value'], 'first', 'The value in some row.', [`any_value(name) ${SCORES} WHERE score = 3`, 'bo']),
];

export const mode = defineAggregate({
  name: 'mode',
  doc: 'The most frequent value, or one of them.',
  examples: [['mode(n) FROM VALUES (6), (2), (6), (NULL) AS t(n)', '6']],
  parameters: { value: any },
  returns: ({ value }) => value.type,
  duckdb: ({ value }, call) => call.aggregate('mode', [value]),
});
