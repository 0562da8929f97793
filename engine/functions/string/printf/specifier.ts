import type { SqlError } from '../../../base/errors/sql-error';
import { reserveForNodes } from '../../../base/heap-budget';
import { invalidArgument } from '../../argument-checks';
import { isTimeField } from './times';

/** One `%` conversion of `java.util.Formatter`. */
export interface Specifier {
  readonly text: string;
  /** Which argument it formats, from 0. `%%` and `%n` take none. */
  readonly argument?: number;
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  /** In lower case. */
  readonly conversion: string;
  readonly upperCase: boolean;
}

/** The flags that each conversion allows, with `.` if it takes a precision. */
const ALLOWED = new Map(
  Object.entries({
    b: '-.',
    h: '-.',
    s: '-.',
    c: '-',
    d: '-+ 0,(',
    o: '-#0',
    x: '-#0',
    e: '-#+ 0(.',
    f: '-#+ 0,(.',
    g: '-+ 0,(.',
    a: '-#+ 0.',
    t: '-',
    '%': '-',
    n: '',
  }),
);

const MAX_WIDTH = 100_000_000;

export const badFormat = (problem: string): SqlError => invalidArgument('format_string', problem);

function isWellFormed({ text, flags, width, precision, conversion, upperCase }: Specifier): boolean {
  const allowed = ALLOWED.get(conversion);
  if (allowed === undefined || (upperCase && 'dofn'.includes(conversion))) return false;
  if (conversion === 't' && !(/[tT].$/.test(text) && isTimeField(text.slice(-1)))) return false;
  if (![...flags, ...(precision === undefined ? [] : ['.'])].every((flag) => allowed.includes(flag))) return false;
  if (/(.).*\1|-.*0|0.*-|\+.* | .*\+/.test(flags) || Math.max(width, precision ?? 0) > MAX_WIDTH) return false;
  return width > 0 ? conversion !== 'n' : !/[-0]/.test(flags);
}

/** Splits a format into plain text and conversions. */
export function parseFormat(format: string): (string | Specifier)[] {
  reserveForNodes(format.length);
  let [next, previous] = [0, -1];
  const pieces = format.matchAll(/[^%]+|%(?:(\d+)\$)?([-#+ 0,(<]*)(\d*)(?:\.(\d+))?([tT].?|.?)/gsu);
  return [...pieces].map(([text, position, flags, width, precision, letters]) => {
    if (!text.startsWith('%')) return text;
    const conversion = letters.slice(0, 1).toLowerCase();
    const takesArgument = conversion !== '%' && conversion !== 'n';
    if (takesArgument && !flags.includes('<')) previous = position === undefined ? next++ : +position - 1;
    const specifier: Specifier = {
      text,
      argument: takesArgument ? previous : undefined,
      flags: flags.replace('<', ''),
      width: +width,
      precision: precision === undefined ? undefined : +precision,
      conversion,
      upperCase: /^[A-Z]/.test(letters),
    };
    if (!isWellFormed(specifier)) throw badFormat(`'${text}' is not a valid conversion`);
    return specifier;
  });
}
