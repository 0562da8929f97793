import type { DataType } from '../../base/types/data-type';
import { DOUBLE } from '../../base/types/data-type';
import { magnitude } from '../../base/types/numbers/decimal';
import { isIntegral, isNumeric } from '../../base/types/type-traits';
import type { CallBinding, CallLowering } from '../../plan/call-context';
import type { ExpectedType } from '../../plan/coercion/coercion';
import type { Expression } from '../../plan/expression';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { any } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { unexpectedInput } from '../argument-checks';
import { rewriteTemporalArithmetic } from '../datetime/arithmetic';
import type { IntegerOperation } from './integer-arithmetic';
import { lowerIntegerOperation } from './integer-arithmetic';
import { coerceNumber, isTemporal } from './operands';

const parameters = { value: any };
type Signature = Pick<ScalarFunction<typeof parameters>, 'parameters' | 'coerce' | 'rewrite' | 'returns'>;

/** Takes a number, and gives one of the same type. An interval goes to the date and time functions. */
function numberOrInterval(operator: string, expected: ExpectedType = 'numeric'): Signature {
  return {
    parameters,
    coerce: ({ value }, call) => (isTemporal(value) ? undefined : { value: coerceNumber(value, [expected], call) }),
    rewrite: ({ value }, call): Expression | undefined => rewriteTemporalArithmetic(operator, [value], call),
    returns({ value }, call: CallBinding): DataType {
      if (!isNumeric(value.type)) throw unexpectedInput(value, 1, 'a number or an interval', call);
      return value.type;
    },
  };
}

/** Negating the smallest integer overflows. */
function withOverflow(value: Operand, operation: Pick<IntegerOperation, 'inSql' | 'compute'>, call: CallLowering): Sql {
  const { type } = call;
  return isIntegral(type)
    ? lowerIntegerOperation({ ...operation, operands: [value], type }, call)
    : operation.inSql(value);
}

export const negative = defineFunction({
  name: 'negative',
  doc: 'A number or an interval with its sign changed: the prefix `-`.',
  examples: [['negative(2.5)', '-2.5']],
  ...numberOrInterval('negative'),
  anyDecimalWidth: true,
  // With the operator, DuckDB would turn `-n > 5` into `n < -5`, which never overflows.
  duckdb: ({ value }, call) =>
    withOverflow(value, { inSql: (operand) => sql`subtract(${operand})`, compute: (operand) => -operand }, call),
});

export const positive = defineFunction({
  name: 'positive',
  doc: 'A number or an interval unchanged: the prefix `+`.',
  examples: [['positive(-4)', '-4']],
  ...numberOrInterval('positive'),
  anyDecimalWidth: true,
  display: ({ value }) => `(+ ${value.text})`,
  duckdb: ({ value }) => value,
});

export const abs = defineFunction({
  name: 'abs',
  doc: 'A number or an interval without its sign.',
  examples: [['abs(-3.25)', '3.25']],
  ...numberOrInterval('abs'),
  anyDecimalWidth: true,
  duckdb: ({ value }, call) =>
    withOverflow(value, { inSql: (operand) => sql`abs(${operand})`, compute: magnitude }, call),
});

export const sign = defineFunction({
  name: 'signum',
  aliases: ['sign'],
  doc: '-1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive.',
  examples: [['sign(-12)', '-1.0']],
  ...numberOrInterval('sign', DOUBLE),
  display: ({ value }, name) => `${name === 'signum' ? 'SIGNUM' : name}(${value.text})`,
  duckdb: ({ value }) => sql`CASE WHEN ${value} = 0 OR isnan(${value}) THEN ${value} ELSE sign(${value}) END`,
});
