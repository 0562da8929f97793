/** Java's date patterns as Spark uses them, compiled once for many values. A bad pattern throws a `SqlError`. */
import { SqlError } from '../../../errors/sql-error';
import { daysOfWallTime, fitsInt, fitsLong } from '../calendar';
import type { TimeZone } from '../time-zone';
import type { DateFormatter } from './formatter';
import { legacyFormatter, modernFormatter } from './formatter';
import { legacyParser } from './legacy-parser';
import { localized } from './locales';
import { modernParser } from './parser';
import type { TimeParser } from './scanner';
import type { PlainToken } from './tokens';
import { tokenize, tokenizeLegacy } from './tokens';

/** The value of `spark.sql.legacy.timeParserPolicy`. */
export type ParserPolicy = 'EXCEPTION' | 'CORRECTED' | 'LEGACY';

export const DEFAULT_TIMESTAMP_PATTERN = 'yyyy-MM-dd HH:mm:ss';

function legacyTokens(pattern: string): PlainToken[] {
  const tokens = tokenizeLegacy(pattern);
  if (typeof tokens === 'string') throw new SqlError('INVALID_DATETIME_PATTERN', { pattern, problem: tokens });
  return tokens;
}

export function compileFormatter(pattern: string, policy: ParserPolicy, locale?: string): DateFormatter {
  return policy === 'LEGACY'
    ? legacyFormatter(localized(legacyTokens(pattern), locale))
    : modernFormatter(localized(tokenize(pattern, false), locale));
}

/**
 * Text that does not fit gives `undefined`. Under the EXCEPTION policy, text that only Spark 2 could read throws
 * instead, so that an upgrade never turns values into NULLs unnoticed.
 */
export interface DateParser {
  date(text: string): number | undefined;
  /** A zone in the text wins over `zone`. */
  timestamp(text: string, zone: TimeZone): bigint | undefined;
  /** A zone in the text is ignored, or makes it invalid. */
  timestampNtz(text: string, allowZone?: boolean): bigint | undefined;
}

/** For `files`, Spark 2 let fields overflow, as in a 13th month; for `functions` it did not. */
export function compileParser(
  pattern: string,
  policy: ParserPolicy,
  use: 'functions' | 'files',
  locale?: string,
): DateParser {
  const parse = policyParser(pattern, policy, use === 'files', locale);
  return {
    date(text) {
      const parsed = parse(text);
      const days = parsed && daysOfWallTime(parsed.wall);
      return days !== undefined && fitsInt(days) ? days : undefined;
    },
    timestamp(text, zone) {
      const parsed = parse(text, zone);
      return parsed && inRange((parsed.zone ?? zone).toInstant(parsed.wall));
    },
    timestampNtz(text, allowZone = true) {
      const parsed = parse(text);
      return parsed && (allowZone || !parsed.zone) ? inRange(parsed.wall) : undefined;
    },
  };
}

function inRange(micros: bigint): bigint {
  if (!fitsLong(micros)) throw new SqlError('DATETIME_OVERFLOW', { operation: 'parse a timestamp' });
  return micros;
}

function policyParser(pattern: string, policy: ParserPolicy, isLenient: boolean, locale?: string): TimeParser {
  if (policy === 'LEGACY') return legacyParser(localized(legacyTokens(pattern), locale), isLenient);
  const parse = modernParser(localized(tokenize(pattern, true), locale));
  const oldTokens = tokenizeLegacy(pattern);
  if (policy === 'CORRECTED' || typeof oldTokens === 'string') return parse;
  const parseAsBefore = legacyParser(localized(oldTokens, locale), isLenient);
  return (text) => {
    const parsed = parse(text);
    if (parsed || !parseAsBefore(text)) return parsed;
    throw new SqlError('INCONSISTENT_BEHAVIOR_CROSS_VERSION.PARSE_DATETIME_BY_NEW_PARSER', { text, pattern });
  };
}
