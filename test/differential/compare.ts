import { isDeepStrictEqual } from 'node:util';
import type { Client } from '../../cli/client/client';
import { ServerError } from '../../cli/client/connection';
import type { Answer, RemoteOperation } from '../../cli/client/remote-operation';

export type DifferenceKind = 'wrong' | 'refused' | 'lenient' | 'misnamed' | 'misclassed';

export interface Difference {
  readonly kind: DifferenceKind;
  readonly detail: string;
}

export type Reply = Answer | { readonly error: string };

/** Spark crashing is no behaviour to match. */
const SPARK_FAULT =
  /INTERNAL_ERROR|NullPointerException|ClassCastException|MatchError|CompileException|AssertionError|NegativeArraySize|java.lang.ArrayIndexOutOfBounds|NumberFormatException$|Couldn't find \w+#\d+|key not found: \w+#\d+|LITERAL_TYPE.*catalyst\.expressions/;

/** Spark tells types apart by whether they may hold NULL, which no SQL type says, and then finds a type unlike itself. */
const TYPE_UNLIKE_ITSELF = /STACK_COLUMN_DIFF_TYPES.*same type: ("[^"]+") \(\d+\) <> \1 /;

/** Skep answers every correlated subquery, on purpose. */
const BEYOND_SPARK = /UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY/;

/** An id such as `n#12` changes from one run to the next, and `assert_true` quotes its condition in that same form. */
const INTERNAL_NAME = /\w#\d+|' is not true!/;

const isSparkFault = (error: string): boolean => SPARK_FAULT.test(error) || TYPE_UNLIKE_ITSELF.test(error);

/** The statement has ended and its rows fit one fetch, which saves a third of the calls. */
async function smallAnswer(operation: RemoteOperation): Promise<Answer> {
  try {
    return { columns: await operation.columns(), rows: await operation.fetch() };
  } finally {
    await operation.close();
  }
}

export function ask(client: Client, statement: string): Promise<Reply> {
  return client
    .start('ExecuteStatement', { statement, runAsync: false })
    .then(smallAnswer)
    .catch((error: unknown) => {
      if (!(error instanceof ServerError)) throw error;
      return { error: error.message.split('\n')[0].replace(/^.*?Error running query: /, '') };
    });
}

const classOf = (error: string): string | undefined => /\[([A-Z][A-Z_\d]+)[\].]/.exec(error)?.[1];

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

const cellsOf = ({ rows }: Answer): unknown[] =>
  rows.toSorted(([left], [right]) => Number(left ?? -1) - Number(right ?? -1)).flat();

/** To the last bit. Only such values make fair arguments, as a sine or a hash magnifies any difference. */
export const areIdentical = (spark: Answer, skep: Answer): boolean => isDeepStrictEqual(cellsOf(spark), cellsOf(skep));

/** Spark's strings may hold any bytes, and Skep's only UTF-8, so other bytes make no fair arguments either. */
export const isText = (answer: Answer): boolean =>
  cellsOf(answer).every(
    (cell) => !(Buffer.isBuffer(cell) || typeof cell === 'string') || !`${cell}`.includes('\ufffd'),
  );

/** Two doubles that differ in their last bits may still round apart. */
function areClose(spark: Answer, skep: Answer): boolean {
  const [theirs, ours] = [cellsOf(spark), cellsOf(skep)];
  const isClose = (cell: unknown, index: number): boolean => {
    const other = ours[index];
    if (isDeepStrictEqual(cell, other)) return true;
    if (spark.columns[index % spark.columns.length].type !== 'double' || cell === null || other === null) return false;
    return Math.abs(Number(cell) - Number(other)) < Math.max(1e-12, 1e-10 * Math.abs(Number(other)));
  };
  return theirs.length === ours.length && theirs.every(isClose);
}

export function differenceOf(spark: Reply, skep: Reply): Difference | undefined {
  const both = (kind: DifferenceKind, theirs: unknown, ours: unknown): Difference => ({
    kind,
    detail: `Spark: ${String(theirs).slice(0, 240)}\nSkep:  ${String(ours).slice(0, 240)}`,
  });
  if ('error' in spark) {
    if (isSparkFault(spark.error) || (BEYOND_SPARK.test(spark.error) && !('error' in skep))) return undefined;
    if (!('error' in skep)) return both('lenient', spark.error, 'an answer');
    const [theirs, ours] = [classOf(spark.error), classOf(skep.error)];
    const agree = theirs === undefined ? ours !== 'INTERNAL_ERROR' : theirs === ours;
    return agree ? undefined : both('misclassed', spark.error, skep.error);
  }
  if ('error' in skep) return both('refused', 'an answer', skep.error);
  const [types, names] = (['type', 'name'] as const).map((key) =>
    [spark, skep].map(({ columns }) => columns.map((column) => column[key]).join(', ')),
  );
  if (types[0] !== types[1]) return both('wrong', types[0], types[1]);
  const [theirs, ours] = [rowsOf(spark), rowsOf(skep)];
  if (theirs.join('\n') !== ours.join('\n') && !areClose(spark, skep)) {
    const only = (rows: string[], others: string[]): string =>
      rows.find((row) => !others.includes(row)) ?? `${rows.length} rows`;
    return both('wrong', only(theirs, ours), only(ours, theirs));
  }
  return names[0] === names[1] || INTERNAL_NAME.test(names[0]) ? undefined : both('misnamed', names[0], names[1]);
}

/** What to count a statement as, where no difference was found. */
export function agreementOf(spark: Reply): string {
  if (!('error' in spark)) return 'same answer';
  if (BEYOND_SPARK.test(spark.error)) return 'beyond Spark';
  return isSparkFault(spark.error) ? 'Spark crashes' : 'both refuse';
}
