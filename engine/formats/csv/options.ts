import { maxColumns } from '../../base/settings/definitions/limits';
import type { Settings } from '../../base/settings/settings';
import type { DataType } from '../../base/types/data-type';
import { defaultTimestampType } from '../../base/types/datetime/session-zone';
import type { FormatOptions } from '../format';
import { OptionReader } from '../format-options';
import { DatetimeText } from '../text-files/datetime-text';
import { localeOf } from '../text-files/locale';
import type { ParsePolicy } from '../text-files/parse-mode';
import { parsePolicy } from '../text-files/parse-mode';

const QUOTE_HANDLINGS = [
  'STOP_AT_DELIMITER',
  'STOP_AT_CLOSING_QUOTE',
  'BACK_TO_DELIMITER',
  'SKIP_VALUE',
  'RAISE_ERROR',
] as const;

/** The options of the CSV source, which `from_csv`, `to_csv` and `schema_of_csv` share. `''` turns a character off. */
export interface CsvOptions extends ParsePolicy {
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
  /** What escapes the escape character. */
  readonly escapeEscape: string;
  readonly comment: string;
  readonly unescapedQuoteHandling: (typeof QUOTE_HANDLINGS)[number];
  readonly trimsLeading: boolean;
  readonly trimsTrailing: boolean;

  readonly nullValue: string;
  /** What an empty value in quotes is read as, and what the empty string is written as. */
  readonly emptyValue: string;
  readonly nanValue: string;
  readonly positiveInf: string;
  readonly negativeInf: string;
  readonly datetimes: DatetimeText;
  /** How DECIMAL is spelled, unless in US English. As in Spark, other numbers have one spelling. */
  readonly locale?: string;

  readonly header: boolean;
  readonly skipRows: number;
  readonly enforceSchema: boolean;
  /** If absent, a record continues past a line break as long as its quoting is well-formed. */
  readonly multiLine?: boolean;
  readonly maxColumns: number;
  readonly maxCharsPerColumn: number;
  readonly charset?: string;
  readonly lineSeparator?: string;
  readonly compression?: string;

  readonly inferSchema: boolean;
  readonly preferDate: boolean;
  readonly timestampType: DataType;

  readonly quoteAll: boolean;
  readonly escapeQuotes: boolean;
}

/**
 * Some defaults differ between reading, writing and `to_csv`, which trims cells as Spark does in files too.
 * The keys of `given` must be in lower case.
 */
export function csvOptions(given: FormatOptions, settings: Settings, use: 'read' | 'write' | 'to_csv'): CsvOptions {
  const options = new OptionReader(given);
  if (options.text('lineSep') === '') options.refuse('lineSep', 'at least one character');
  const quote = options.character('quote', '"');
  const escape = options.character('escape', '\\');
  return {
    ...parsePolicy(options, settings),
    delimiter: delimiterOf(options),
    quote,
    escape,
    escapeEscape: options.character('charToEscapeQuoteEscaping', escape === quote ? '' : escape),
    comment: options.character('comment', ''),
    unescapedQuoteHandling: options.choice('unescapedQuoteHandling', QUOTE_HANDLINGS, 'STOP_AT_DELIMITER'),
    trimsLeading: options.flag('ignoreLeadingWhiteSpace', use === 'to_csv'),
    trimsTrailing: options.flag('ignoreTrailingWhiteSpace', use === 'to_csv'),
    nullValue: options.text('nullValue') ?? '',
    emptyValue: options.text('emptyValue') ?? (use === 'read' ? '' : '""'),
    nanValue: options.text('nanValue') ?? 'NaN',
    positiveInf: options.text('positiveInf') ?? 'Inf',
    negativeInf: options.text('negativeInf') ?? '-Inf',
    datetimes: new DatetimeText(options, settings),
    locale: localeOf(options),
    header: options.flag('header', false),
    skipRows: options.count('skipRows', 0),
    enforceSchema: options.flag('enforceSchema', true),
    multiLine: options.has('multiLine') ? options.flag('multiLine', false) : undefined,
    maxColumns: Math.min(options.count('maxColumns', Infinity), settings.get(maxColumns)),
    maxCharsPerColumn:
      options.text('maxCharsPerColumn') === '-1' ? Infinity : options.count('maxCharsPerColumn', Infinity),
    charset: options.text('encoding', 'charset'),
    lineSeparator: options.text('lineSep'),
    compression: options.text('compression', 'codec'),
    inferSchema: options.flag('inferSchema', false),
    preferDate: options.flag('preferDate', true),
    timestampType: defaultTimestampType(settings),
    quoteAll: options.flag('quoteAll', false),
    escapeQuotes: options.flag('escapeQuotes', true),
  };
}

/** Whether the user has said how quotes inside cells are written. */
export const namesEscape = ({ given }: CsvOptions): boolean =>
  given.has('escape', 'charToEscapeQuoteEscaping', 'unescapedQuoteHandling');

const DELIMITER_ESCAPES = new Map(
  Object.entries({ t: '\t', r: '\r', b: '\b', f: '\f', '"': '"', "'": "'", '\\': '\\', u0000: '\0' }),
);

function delimiterOf(options: OptionReader): string {
  const name = options.text('sep') === undefined ? 'delimiter' : 'sep';
  const refuse = (): never =>
    options.refuse(name, 'one or more characters, in which \\t is a tab and \\\\ a backslash');
  const text = options.text(name) ?? ',';
  return text.replace(/\\(u0000|.?)/gs, (_, letter: string) => DELIMITER_ESCAPES.get(letter) ?? refuse()) || refuse();
}
