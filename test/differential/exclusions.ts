import type { Term } from './terms';
import { textOf } from './terms';

/** A query with each argument of a known type replaced by that type: `SELECT id, pow(<int>, 2) FROM edges`. */
function shapeOf({ parts, children, type }: Term): string {
  if (type !== undefined) return `<${type.replaceAll(',', ' ')}>`;
  return parts.map((part, index) => part + (children[index] ? shapeOf(children[index]) : '')).join('');
}

/** Shapes for which Spark has no one answer to match. */
const EXCLUDED: readonly RegExp[] = [
  // Spark 1 read this as OR, and so does Skep, on purpose.
  /\(<boolean> \|\| <boolean>\)/,
  // Skep takes IGNORE NULLS as a last argument too, on purpose.
  /(nth_value\(([^,]+, ){2}|(lag|lead)\(([^,]+, ){3})[^,]+\) OVER/i,
  // Spark prints its internal objects, whose class depends on the plan, and often their addresses.
  /(printf|format_string)\(.*<(array|map|struct|binary)/,
  // A growing frame compresses its summary after every row, so a rough percentile, or one among NaNs, is not
  // that of the frame's rows.
  /(approx_percentile|percentile_approx)\((.*, \d+\)|<(float|double|string)>.*) OVER/,
  // Compressing a very rough summary compares with NaN, and so drops the least value, although NaN is the greatest.
  /(approx_percentile|percentile_approx)\(<(float|double|string)>.*, \d\)/,
];

/** Spark's `-0.0 = 0.0` is true, but its join for IN compares their bits. */
const NEGATIVE_ZERO_IN_SUBQUERY = /^(?=.*-0\.0D).* IN \(SELECT/;

/** Spark casts such a string to DOUBLE, and then refuses it, if the call that makes it needs an implicit cast itself. */
function addsTimeToComputedString({ parts, children }: Term): boolean {
  const isSum = children.length === 2 && /^ [-+] $|^try_(add|subtract)\($/m.test(parts.join('\n'));
  const isComputedString = (operand: Term): boolean => operand.type === 'string' && operand.children.length > 0;
  const isTime = ({ type }: Term): boolean => /^(date|timestamp|interval)/.test(type ?? 'interval');
  return (isSum && children.some(isComputedString) && children.some(isTime)) || children.some(addsTimeToComputedString);
}

export function isExcluded(query: Term): boolean {
  const shape = shapeOf(query);
  return (
    EXCLUDED.some((pattern) => pattern.test(shape)) ||
    NEGATIVE_ZERO_IN_SUBQUERY.test(textOf(query)) ||
    addsTimeToComputedString(query)
  );
}
