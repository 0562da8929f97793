import type { Statement } from '../base/statement';
import type { Value } from '../base/types/value';
import type { Kernel } from '../sql/kernels';
import type { Sql } from '../sql/sql';
import { sql } from '../sql/sql';
import type { Failures } from './failures';
import type { Forms } from './forms';

/** What lowering needs from the run that it serves. */
export interface LoweringHost {
  readonly statement: Statement;
  readonly failures: Failures;
  readonly forms: Forms;
  addKernel(kernel: Kernel): Sql;
}

type Computation = Omit<Kernel, 'report' | 'mayUseDictionary'>;

/** SQL that calls a kernel. What the kernel throws fails the query. */
export function kernelCall(computation: Computation, host: LoweringHost, mayUseDictionary = false): Sql {
  const channel = host.failures.channel();
  const report = (error: unknown): string => {
    host.forms.noteFailure(error, call);
    return channel(error);
  };
  const call: Sql = host.addKernel({ ...computation, mayUseDictionary, report });
  return call;
}

/** `kernelCall`, computed once for each value of a column's dictionary where that is possible. */
export function lowerKernel(computation: Computation, host: LoweringHost): Sql {
  const varying = computation.operands.filter((operand) => operand.constant === undefined);
  if (computation.volatile || varying.length !== 1) return kernelCall(computation, host);
  if (host.forms.isFast) {
    const call = kernelCall(computation, host, true);
    host.forms.noteDictionaryKernel(call);
    return call;
  }
  const [operand] = varying;
  const isWorthIt = operand.type.kind === 'string' && !operand.mayFail && !computation.wholeVector;
  return isWorthIt ? withDeferredErrors(computation, operand, host) : kernelCall(computation, host);
}

/**
 * Computes over a dictionary without false errors. A value that fails there gives NULL, since perhaps no row has it.
 * After such a failure, a second kernel computes the rows that got NULL again, and so raises any real error.
 */
function withDeferredErrors(computation: Computation, operand: Sql, host: LoweringHost): Sql {
  const { compute, seesNulls } = computation;
  let hasFailed = false;
  const orNull = (...values: Value[]): Value => {
    try {
      return compute(...values);
    } catch {
      hasFailed = true;
      return null;
    }
  };
  const first = kernelCall({ ...computation, compute: orNull }, host, true);
  const second = kernelCall({ ...computation, compute: (...values) => (hasFailed ? compute(...values) : null) }, host);
  return sql`coalesce(${first}, ${seesNulls ? second : sql`CASE WHEN ${operand} IS NOT NULL THEN ${second} END`})`;
}
