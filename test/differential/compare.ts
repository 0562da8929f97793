import type { Client } from '../../cli/client/client';
import type { Answer } from '../../cli/client/remote-operation';

export type DifferenceKind = 'wrong' | 'refused' | 'lenient' | 'misnamed';

export interface Difference {
  readonly kind: DifferenceKind;
  readonly detail: string;
}

export type Reply = Answer | { readonly error: string };

/** Spark crashing is no behaviour to match. */
const SPARK_FAULT = /INTERNAL_ERROR|NullPointerException|ClassCastException|MatchError|CompileException/;

export function ask(client: Client, statement: string): Promise<Reply> {
  return client.query(statement).catch((error: Error) => ({ error: error.message.split('\n')[0].slice(0, 300) }));
}

/** Doubles count to nine digits, inside nested values too, as sums and library functions differ in their last bits. */
function rowsOf({ columns, rows }: Answer): string[] {
  const rounded = (value: number): string => (Math.abs(value) < 1e-12 ? '0' : String(+value.toPrecision(9)));
  const print = (cell: unknown, column: number): string => {
    if (typeof cell === 'number') return rounded(cell);
    if (Buffer.isBuffer(cell)) return `0x${cell.toString('hex')}`;
    const text = typeof cell === 'bigint' ? String(cell) : JSON.stringify(cell);
    return /array|map|struct/.test(columns[column].type)
      ? text.replace(/\d\.\d{12,17}(E-?\d+)?/g, (digits) => rounded(+digits))
      : text;
  };
  return rows.map((row) => row.map(print).join(' | ')).sort();
}

export function differenceOf(spark: Reply, skep: Reply): Difference | undefined {
  if ('error' in spark) {
    return 'error' in skep || SPARK_FAULT.test(spark.error)
      ? undefined
      : { kind: 'lenient', detail: `Spark: ${spark.error}` };
  }
  if ('error' in skep) return { kind: 'refused', detail: `Skep: ${skep.error}` };
  const both = (kind: DifferenceKind, theirs: unknown, ours: unknown): Difference => ({
    kind,
    detail: `Spark: ${theirs}\nSkep:  ${ours}`,
  });
  const [types, names] = (['type', 'name'] as const).map((key) =>
    [spark, skep].map(({ columns }) => columns.map((column) => column[key]).join(', ')),
  );
  if (types[0] !== types[1]) return both('wrong', types[0], types[1]);
  const [theirs, ours] = [rowsOf(spark), rowsOf(skep)];
  if (theirs.join('\n') !== ours.join('\n')) {
    const only = (rows: string[], others: string[]): string =>
      rows.find((row) => !others.includes(row)) ?? `${rows.length} rows`;
    return both('wrong', only(theirs, ours), only(ours, theirs));
  }
  return names[0] === names[1] ? undefined : both('misnamed', names[0], names[1]);
}
