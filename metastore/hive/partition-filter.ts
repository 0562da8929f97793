import type { HiveColumn } from '../../thrift-idl/generated/HiveMetastore_types';
import type { Span, ValueBounds } from '../catalog';

/** The metastore parses a filter by recursion. */
const MAX_ALTERNATIVES = 50;
const INTEGER_TYPES = ['tinyint', 'smallint', 'int', 'bigint'];
/** A bound beyond this filters out almost nothing, and might overflow the metastore's integers. */
const FAR = 2n ** 62n;

/** The metastore has no escapes, and matches some values as patterns. */
export const isPlain = (text: string): boolean => /^[\w-]+$/.test(text);

/**
 * A filter in the metastore's language that every partition within the bounds passes, whatever database is behind it.
 * That rules out dates, which some compare as text, and the order of strings, which is the database's own.
 */
export function filterOf(keys: readonly HiveColumn[], bounds: readonly (ValueBounds | undefined)[]): string {
  const terms = keys.flatMap(({ name = '', type = '' }, index) => {
    const own = bounds[index];
    if (!own || !/^[a-z]\w*$/i.test(name)) return [];
    if ('texts' in own) return type === 'string' ? textTerms(name, own.texts) : [];
    return INTEGER_TYPES.includes(type) ? integerTerms(name, own.spans) : [];
  });
  return terms.join(' and ');
}

function textTerms(name: string, texts: readonly string[]): string[] {
  if (texts.length === 0 || texts.length > MAX_ALTERNATIVES || !texts.every(isPlain)) return [];
  return [`(${texts.map((text) => `${name} = "${text}"`).join(' or ')})`];
}

/**
 * Uses a range and never `=`, which a metastore may compare as text and so miss `07`. The range is one wider on the
 * side away from zero, because a database may round the `7.9` that Spark reads as 7.
 */
function integerTerms(name: string, spans: readonly Span[]): string[] {
  if (spans.length === 0) return [];
  const [min, max] = spans.reduce(([a, b], [c, d]) => [a < c ? a : c, b > d ? b : d]);
  const isNear = (limit: bigint): boolean => -FAR < limit && limit < FAR;
  return [
    ...(isNear(min) ? [`${name} >= ${min > 0n ? min : min - 1n}`] : []),
    ...(isNear(max) ? [`${name} <= ${max < 0n ? max : max + 1n}`] : []),
  ];
}
