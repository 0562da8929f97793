import { fieldOf, structValue } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { letIn, Operand } from '../../sql/sql';

/** Repeating SQL up to this size is cheaper than binding it, and cannot make nested calls grow without bound. */
const LARGEST_REPEATED = 700;

/** Forms in which DuckDB itself repeats an operand. */
const REPEATING_FORM = / IN \(|\bnullif\(/;

export interface Traits {
  readonly volatile: boolean;
  readonly hasSideEffects: boolean;
  readonly hasSubquery: boolean;
  /** Whether it reads a column of a query around its own. */
  readonly readsOuter: boolean;
}

/**
 * Builds SQL from operands that it may use any number of times. Those that must not be repeated are computed once:
 * random ones, users' functions, large ones, and subqueries, which DuckDB also refuses inside a lambda.
 */
export function evaluateOnce(
  operands: readonly Operand[],
  traitsOf: (position: number) => Traits,
  build: (operands: readonly Operand[]) => Sql,
): Sql {
  const plain = build(operands);
  const readsOuter = operands.some((_, position) => traitsOf(position).readsOuter);
  const delicate = operands.filter((operand, position) => {
    if (operand.constant !== undefined) return false;
    const { volatile, hasSideEffects, hasSubquery } = traitsOf(position);
    return volatile || hasSideEffects || hasSubquery || operand.size > LARGEST_REPEATED;
  });
  if (delicate.length === 0 && !readsOuter) return plain;

  const { uses, hasLambda, repeats } = usageIn(plain, new Set(operands));
  const isRepeated = (operand: Operand): boolean =>
    (uses.get(operand) ?? 0) > 1 || (repeats && traitsOf(operands.indexOf(operand)).volatile);
  if (!hasLambda && !delicate.some(isRepeated)) return plain;
  // DuckDB cannot mix the columns of two queries in a call that has a lambda, so they are all bound outside it.
  const bound = readsOuter
    ? operands.filter((operand) => operand.constant === undefined)
    : delicate.filter((operand) => {
        const { volatile, hasSubquery } = traitsOf(operands.indexOf(operand));
        return isRepeated(operand) || hasSubquery || (volatile && hasLambda);
      });
  if (bound.length === 0) return plain;
  return letIn(structValue(bound), (values) =>
    build(
      operands.map((operand) =>
        bound.includes(operand) ? new Operand(fieldOf(values, bound.indexOf(operand)), operand.type) : operand,
      ),
    ),
  );
}

interface Usage {
  readonly uses: ReadonlyMap<Sql, number>;
  readonly hasLambda: boolean;
  readonly repeats: boolean;
}

/** Looks at the SQL around the operands, and not inside them. */
function usageIn(fragment: Sql, operands: ReadonlySet<Sql>): Usage {
  const uses = new Map<Sql, number>();
  let [hasLambda, repeats] = [false, false];
  const pending: (string | Sql)[] = [fragment];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === 'string') {
      hasLambda ||= part === 'lambda ';
      repeats ||= REPEATING_FORM.test(part);
    } else if (operands.has(part)) uses.set(part, (uses.get(part) ?? 0) + 1);
    else for (const inner of part.parts) pending.push(inner);
  }
  return { uses, hasLambda, repeats };
}
