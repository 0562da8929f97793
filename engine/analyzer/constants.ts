import type { Expression, Literal } from '../plan/expression';
import { newColumn } from '../plan/expression';
import { findKind, isConstant, substitute } from '../plan/expression-tree';
import { foldCasts } from '../plan/fold-casts';
import { literal } from '../plan/literal';
import { ONE_ROW } from '../plan/plan';
import type { DataStatement } from '../plan/statement';

/** The value of an expression that needs no row. The executor computes it, so it is what a column would give. */
export async function evaluate(expression: Expression, statement: DataStatement): Promise<Literal> {
  const folded = foldCasts(expression);
  if (folded.kind === 'literal') return folded;
  const { type, text, span } = expression;
  const items = [{ column: newColumn(text, type), expression }];
  const [[value]] = await statement.executor.collect({ kind: 'project', input: ONE_ROW, items }, statement);
  return { kind: 'literal', value, type, text, span };
}

/** `typeof` needs only the type of a column, so `from_json(text, typeof(column))` has a constant schema. */
function withoutTypeWitnesses(expression: Expression): Expression {
  return substitute(expression, (node) =>
    node.kind === 'call' && node.name === 'typeof' && !findKind(node, 'aggregate')
      ? { ...node, args: [literal(null, node.args[0].type)] }
      : undefined,
  );
}

export function evaluateIfConstant(expression: Expression, statement: DataStatement): Promise<Expression> {
  const reduced = isConstant(expression) ? expression : withoutTypeWitnesses(expression);
  return isConstant(reduced) ? evaluate(reduced, statement) : Promise.resolve(expression);
}
