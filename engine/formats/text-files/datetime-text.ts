import { SqlError } from '../../base/errors/sql-error';
import { timeParserPolicy } from '../../base/settings/definitions/datetime';
import type { Settings } from '../../base/settings/settings';
import { midnightOf } from '../../base/types/datetime/calendar';
import { stringToDate, stringToTimestamp, stringToTimestampNtz } from '../../base/types/datetime/parse';
import type { DateParser } from '../../base/types/datetime/patterns/compile';
import { compileFormatter, compileParser, DEFAULT_TIMESTAMP_PATTERN } from '../../base/types/datetime/patterns/compile';
import { sessionZone, timeZoneOf } from '../../base/types/datetime/session-zone';
import type { TimeZone } from '../../base/types/datetime/time-zone';
import { UTC } from '../../base/types/datetime/time-zone';
import type { Value } from '../../base/types/value';
import type { OptionReader } from '../format-options';
import { localeOf } from './locale';

export type DatetimeKind = 'date' | 'timestamp' | 'timestamp_ntz';

export const PATTERN_OPTIONS = {
  date: 'dateFormat',
  timestamp: 'timestampFormat',
  timestamp_ntz: 'timestampNTZFormat',
};

const WRITTEN_PATTERNS = {
  date: 'yyyy-MM-dd',
  timestamp: "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
  timestamp_ntz: "yyyy-MM-dd'T'HH:mm:ss.SSS",
};

const SPARK_2_PATTERNS = { date: 'yyyy-MM-dd', timestamp: DEFAULT_TIMESTAMP_PATTERN };

/** With no pattern, text is read as a cast reads it. */
const AS_CAST: DateParser = {
  date: stringToDate,
  timestamp: stringToTimestamp,
  timestampNtz: stringToTimestampNtz,
};

/** How JSON and CSV spell dates and times, by the options that they share. */
export class DatetimeText {
  readonly zone: TimeZone;
  readonly isInSessionZone: boolean;
  readonly #locale?: string;

  constructor(
    private readonly options: OptionReader,
    private readonly settings: Settings,
  ) {
    const zone = options.text('timeZone');
    this.zone = zone === undefined ? sessionZone(settings) : timeZoneOf(zone);
    this.isInSessionZone = zone === undefined;
    this.#locale = localeOf(options);
  }

  pattern(kind: DatetimeKind): string | undefined {
    return this.options.text(PATTERN_OPTIONS[kind]);
  }

  /** Reads by the pattern alone, as inference does. Text that only Spark 2 could read does not fit. */
  recognizer(kind: DatetimeKind, pattern = this.pattern(kind)): (text: string) => boolean {
    const policy = this.settings.get(timeParserPolicy) === 'LEGACY' ? 'LEGACY' : 'CORRECTED';
    const parse = this.#using(
      pattern === undefined ? AS_CAST : compileParser(pattern, policy, 'files', this.#locale),
      kind,
    );
    return (text) => parse(text) !== undefined;
  }

  /** Gives `undefined` for text that does not fit. */
  parser(kind: DatetimeKind): (text: string) => Value | undefined {
    const pattern = this.pattern(kind);
    const asCast = this.#using(AS_CAST, kind);
    const policy = this.settings.get(timeParserPolicy);
    if (pattern === undefined) {
      if (kind === 'timestamp_ntz') return asCast;
      // Spark 2 read the 30th of February as a day in March. The policy makes that an error, NULL or the old value.
      const asBefore = this.#using(compileParser(SPARK_2_PATTERNS[kind], policy, 'files'), kind);
      return (text) => asCast(text) ?? asBefore(text);
    }
    const parse = this.#using(compileParser(pattern, policy, 'files', this.#locale), kind);
    const fallsBack =
      kind !== 'timestamp_ntz' && this.options.flag('enableDateTimeParsingFallback', policy === 'LEGACY');
    return fallsBack ? (text) => parse(text) ?? asCast(text) : parse;
  }

  /**
   * The same, but an invalid pattern matches no text. Spark's functions then report a malformed record, not a bad
   * pattern.
   */
  forgivingPatterns(): DatetimeText {
    return new ForgivingDatetimeText(this.options, this.settings);
  }

  formatter(kind: DatetimeKind): (value: Value) => string {
    const format = compileFormatter(
      this.pattern(kind) ?? WRITTEN_PATTERNS[kind],
      this.settings.get(timeParserPolicy),
      this.#locale,
    );
    if (kind === 'date') return (days) => format(midnightOf(days as number), UTC);
    return (micros) => format(micros as bigint, kind === 'timestamp' ? this.zone : UTC);
  }

  #using(parser: DateParser, kind: DatetimeKind): (text: string) => Value | undefined {
    if (kind === 'date') return (text) => parser.date(text);
    if (kind === 'timestamp') return (text) => parser.timestamp(text, this.zone);
    return (text) => parser.timestampNtz(text, false);
  }
}

class ForgivingDatetimeText extends DatetimeText {
  override parser(kind: DatetimeKind): (text: string) => Value | undefined {
    try {
      return super.parser(kind);
    } catch (error) {
      if (error instanceof SqlError && error.condition === 'INVALID_DATETIME_PATTERN') return () => undefined;
      throw error;
    }
  }
}
