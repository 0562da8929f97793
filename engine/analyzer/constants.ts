import type { Expression, Literal } from '../plan/expression';
import { newColumn } from '../plan/expression';
import { isConstant } from '../plan/expression-tree';
import { foldCasts } from '../plan/fold-casts';
import { ONE_ROW } from '../plan/plan';
import type { Statement } from '../statement';

/** The value of an expression that needs no row. The executor computes it, so it is what a column would give. */
export async function evaluate(expression: Expression, statement: Statement): Promise<Literal> {
  const folded = foldCasts(expression);
  if (folded.kind === 'literal') return folded;
  const { type, text, span } = expression;
  const items = [{ column: newColumn(text, type), expression }];
  const [[value]] = await statement.engine.executor.collect({ kind: 'project', input: ONE_ROW, items }, statement);
  return { kind: 'literal', value, type, text, span };
}

export function evaluateIfConstant(expression: Expression, statement: Statement): Promise<Expression> {
  return isConstant(expression) ? evaluate(expression, statement) : Promise.resolve(expression);
}
