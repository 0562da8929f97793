import { jsonIgnoreNullFields } from '../../base/settings/definitions/formats';
import { mapKeyDedupPolicy } from '../../base/settings/definitions/collections';
import { maxColumns } from '../../base/settings/definitions/limits';
import type { Settings } from '../../base/settings/settings';
import type { DataType } from '../../base/types/data-type';
import { defaultTimestampType } from '../../base/types/datetime/session-zone';
import type { Value } from '../../base/types/value';
import type { FormatOptions } from '../format';
import { OptionReader } from '../format-options';
import type { FileReading } from '../text-files/ambiguity';
import { DatetimeText } from '../text-files/datetime-text';
import { localeOf } from '../text-files/locale';
import type { ParsePolicy } from '../text-files/parse-mode';
import { parsePolicy } from '../text-files/parse-mode';
import type { JsonDialect } from './syntax';

/** The options of the JSON source, which `from_json`, `to_json` and `schema_of_json` share. */
export interface JsonOptions extends ParsePolicy {
  readonly dialect: JsonDialect;
  readonly datetimes: DatetimeText;
  /** How DECIMAL is spelled, unless in US English. As in Spark, other numbers have one spelling. */
  readonly locale?: string;
  /** Unless it is given, a file is any number of values, on any lines. */
  readonly multiLine?: boolean;
  /** Set only for files, where ambiguous text is an error. */
  readonly reading?: FileReading;
  /** By their names, what the columns that a file's record lacks read as, if not NULL. */
  readonly defaults?: ReadonlyMap<string, Value>;
  /** Whether a key that is repeated in a MAP takes its last value. Otherwise it is an error. */
  readonly lastKeyWins: boolean;
  readonly maxFields: number;
  readonly charset?: string;
  readonly lineSeparator?: string;
  readonly compression?: string;

  readonly primitivesAsString: boolean;
  readonly prefersDecimal: boolean;
  readonly dropFieldIfAllNull: boolean;
  readonly inferTimestamp: boolean;
  readonly timestampType: DataType;

  readonly ignoreNullFields: boolean;
  readonly pretty: boolean;
}

/** Whether the options make each line of a file a record, as in Spark. */
export const isByLine = ({ multiLine, lineSeparator = '\n' }: JsonOptions): boolean =>
  multiLine === false || (!multiLine && !/^\r?\n$/.test(lineSeparator));

export type FileOptions = JsonOptions & { readonly reading: FileReading };

/** The keys of `given` must be in lower case. */
export function jsonOptions(given: FormatOptions, settings: Settings): JsonOptions {
  const options = new OptionReader(given);
  if (options.text('lineSep') === '') options.refuse('lineSep', 'at least one character');
  return {
    ...parsePolicy(options, settings),
    dialect: {
      comments: options.flag('allowComments', false),
      unquotedNames: options.flag('allowUnquotedFieldNames', false),
      singleQuotes: options.flag('allowSingleQuotes', true),
      leadingZeros: options.flag('allowNumericLeadingZeros', false),
      nonNumericNumbers: options.flag('allowNonNumericNumbers', true),
      anyEscape: options.flag('allowBackslashEscapingAnyCharacter', false),
      controlCharacters: options.flag('allowUnquotedControlChars', false),
    },
    datetimes: new DatetimeText(options, settings),
    locale: localeOf(options),
    multiLine: options.has('multiLine') ? options.flag('multiLine', false) : undefined,
    lastKeyWins: settings.get(mapKeyDedupPolicy) === 'LAST_WIN',
    maxFields: settings.get(maxColumns),
    charset: options.text('encoding', 'charset'),
    lineSeparator: options.text('lineSep'),
    compression: options.text('compression'),
    primitivesAsString: options.flag('primitivesAsString', false),
    prefersDecimal: options.flag('prefersDecimal', false),
    dropFieldIfAllNull: options.flag('dropFieldIfAllNull', false),
    inferTimestamp: options.flag('inferTimestamp', false),
    timestampType: defaultTimestampType(settings),
    ignoreNullFields: options.flag('ignoreNullFields', settings.get(jsonIgnoreNullFields)),
    pretty: options.flag('pretty', false),
  };
}
