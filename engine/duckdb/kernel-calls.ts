import type { Statement } from '../base/statement';
import type { Kernel } from '../sql/kernels';
import type { Sql } from '../sql/sql';
import type { Failures } from './failures';
import type { Forms } from './forms';

/** What lowering needs from the run that it serves. */
export interface LoweringHost {
  readonly statement: Statement;
  readonly failures: Failures;
  readonly forms: Forms;
  addKernel(kernel: Kernel): Sql;
}

/** SQL that calls a kernel. What the kernel throws fails the query. */
export function kernelCall(kernel: Omit<Kernel, 'report'>, host: LoweringHost): Sql {
  const channel = host.failures.channel();
  const report = (error: unknown): string => {
    host.forms.noteFailure(error, call);
    return channel(error);
  };
  const call: Sql = host.addKernel({ ...kernel, report });
  return call;
}
