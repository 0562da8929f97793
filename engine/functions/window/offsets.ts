import { SqlError } from '../../base/errors/sql-error';
import { INT, VOID } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isAnsiInterval, isNumeric } from '../../base/types/type-traits';
import type { CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { WindowFunction } from '../../plan/function-definition';
import { defineWindowFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, constantOnly, int, withDefault } from '../../plan/parameters';
import { sql } from '../../sql/sql';
import { requirePositive, requireValue } from '../aggregate/checks';
import { ignoreNulls } from '../aggregate/selection';
import { unexpectedInput } from '../argument-checks';
import { overExampleRows } from './ranking';

function checkOffset(offset: Expression, call: CallBinding): void {
  const { type } = offset;
  if (type.kind === 'int') return void requireValue(offset, 'offset', call);
  // Spark's `lag` negates its offset before it checks the type.
  if (call.name === 'lag' && type.kind !== 'void' && !isNumeric(type) && !isAnsiInterval(type))
    throw new SqlError('FAILED_FUNCTION_CALL', { name: call.name, problem: 'the offset must be an INT' });
  throw unexpectedInput(offset, 2, 'INT', call);
}

function defineOffset(name: 'lag' | 'lead', direction: 1 | -1, results: string): WindowFunction {
  return defineWindowFunction({
    name,
    doc: `The value \`offset\` rows ${direction > 0 ? 'after' : 'before'} this one, or \`default\` where there is no such row. With IGNORE NULLS, only rows that have a value count.`,
    examples: [[overExampleRows(`${name}(n, 1, 0)`), results]],
    parameters: {
      input: any,
      offset: withDefault(constantOnly(any), literal(1, INT)),
      default: withDefault(any, literal(null, VOID)),
      ignoreNulls,
    },
    display: (args) => `${name}(${args.input.text}, ${args.offset.text}, ${args.default.text})`,
    coerce(args, call) {
      const { type } = args.input;
      checkOffset(args.offset, call);
      if (!call.coercion.implicitType(args.default.type, [type]))
        throw unexpectedInput(args.default, 3, sqlTypeName(type), call);
      return { default: call.cast(args.default, type) };
    },
    followsOrder: true,
    returns: ({ input }) => input.type,
    frame({ offset }) {
      const rows = offset.kind === 'literal' ? Number(offset.value) : 0;
      const bound = { kind: 'following', offset: literal((direction * rows) | 0, INT) } as const;
      return { unit: 'rows', start: bound, end: bound };
    },
    duckdb(operands, call) {
      const { input, offset } = operands;
      const options = { ignoreNulls: operands.ignoreNulls.constant === true && offset.constant !== 0 };
      const rows = direction * Number(offset.constant);
      return call.aggregate(rows < 0 ? 'lag' : 'lead', [input, sql`${Math.abs(rows)}`, operands.default], options);
    },
  });
}

export const lag = defineOffset('lag', -1, '0\n10\n20\n20');
export const lead = defineOffset('lead', 1, '20\n20\n30\n0');

export const nthValue = defineWindowFunction({
  name: 'nth_value',
  doc: "The value in the frame's row `offset`, counted from 1. With IGNORE NULLS, only rows that have a value count.",
  examples: [[overExampleRows('nth_value(n, 2)'), 'NULL\n20\n20\n20']],
  parameters: { input: any, offset: constantOnly(int), ignoreNulls },
  followsOrder: true,
  display(args, name) {
    const ignores = args.ignoreNulls.kind === 'literal' && args.ignoreNulls.value === true;
    return `${name}(${args.input.text}, ${args.offset.text})${ignores ? ' ignore nulls' : ''}`;
  },
  returns({ input, offset }, call) {
    requirePositive(offset, 'offset', call);
    return input.type;
  },
  duckdb: (operands, call) =>
    call.aggregate('nth_value', [operands.input, operands.offset], {
      ignoreNulls: operands.ignoreNulls.constant === true,
    }),
});
