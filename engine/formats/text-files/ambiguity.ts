/** Where Spark's defaults would turn what a person wrote into NULL or into another value, reading a file fails instead. */
import { basename } from 'node:path';
import { SqlError } from '../../base/errors/sql-error';
import type { DataType, Field } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isNumeric } from '../../base/types/type-traits';
import type { OptionReader } from '../format-options';
import type { DatetimeKind } from './datetime-text';
import { PATTERN_OPTIONS } from './datetime-text';
import type { ParsePolicy } from './parse-mode';
import { excerpt } from './warnings';

export function ambiguous(path: string, cause: string, remedy: string): SqlError {
  return new SqlError('FAILED_READ_FILE.AMBIGUOUS_TEXT', { path, cause, remedy });
}

/** Whether Spark or Skep wrote the file. If so, every line is a real row, however odd it looks. */
export const isPartFile = (path: string): boolean => /part-\d{5,}-[\da-f]{8}-/.test(basename(path));

/** A JSON or CSV file that is being read, and what its user has said about it. */
export interface FileReading {
  readonly path: string;
  readonly given: OptionReader;
  /** The user has named a mode, or a column for malformed records. */
  readonly expectsMalformed: boolean;
}

export function fileReading(
  path: string,
  { given, corruptColumn }: ParsePolicy,
  fields: readonly Field[] = [],
): FileReading {
  return { path, given, expectsMalformed: given.has('mode') || fields.some(({ name }) => name === corruptColumn) };
}

/** Text longer than this is not a number or date that a person wrote. */
const LONGEST_VALUE = 100;
const COMMA_NUMBER = /^[+-]?[\d.'’\s]*,[\d,.]*\d(?:[eE][+-]?\d+)?$/;
/** Commas that can only be between thousands. */
const THOUSANDS = /^[+-]?\d{1,3}(?:(?:,\d{2,3})+\.\d+|(?:,\d{2,3})+,\d{3})$/;
const PLAIN_NUMBER = /^[+-]?(?:\d+|\d*\.\d*[1-9]\d*)$/;

export const mayHaveDecimalComma = (text: string): boolean =>
  text.includes(',') && text.length < LONGEST_VALUE && COMMA_NUMBER.test(text) && !THOUSANDS.test(text);

export function decimalCommaError(path: string, text: string): SqlError {
  const remedy = `Declare the column as DECIMAL, and set the option locale to one such as 'de-DE' if the comma is the decimal point, or to 'en-US' if it is not`;
  return ambiguous(path, `has the number ${excerpt(text)}, whose comma may be a decimal point`, remedy);
}

/** Throws if a value's text is ambiguous. `fits` says whether the text could be parsed as the type. */
export type SpellingCheck = (text: string, fits: boolean) => void;

export function spellingCheck(type: DataType, reading: FileReading): SpellingCheck | undefined {
  const { path, given, expectsMalformed } = reading;
  const refuse = (text: string, remedy: string): never => {
    const cause = `has the value '${excerpt(text)}', which is not how ${sqlTypeName(type)} is written`;
    throw ambiguous(path, cause, `${remedy}, or set the option mode to PERMISSIVE to read it as Spark does`);
  };
  const convertIt = 'Declare the column as STRING and convert it in the query';

  if (isNumeric(type)) {
    const knowsCommas = given.has('locale');
    return (text, fits) => {
      const isDoubted = !knowsCommas && (fits || !expectsMalformed) && mayHaveDecimalComma(text);
      if (isDoubted) throw decimalCommaError(path, text);
      if (fits || expectsMalformed || knowsCommas || text.length > LONGEST_VALUE) return;
      // Words such as n/a mean NULL, and so does a number that is too large or too fine for the type.
      if (/\p{Nd}/u.test(text) && !PLAIN_NUMBER.test(text)) refuse(text, convertIt);
    };
  }
  if (expectsMalformed) return undefined;
  if (type.kind === 'boolean') {
    return (text, fits) => !fits && /^\s*(?:true|false|yes|no|[tfyn01])\s*$/i.test(text) && refuse(text, convertIt);
  }
  const option = PATTERN_OPTIONS[type.kind as DatetimeKind] as string | undefined;
  if (option === undefined || given.has(option)) return undefined;
  return (text, fits) => {
    // A cast takes a spreadsheet's count of days for a year.
    if (text.length === 5 && /^\d+$/.test(text)) refuse(text, convertIt);
    const isOtherForm =
      !fits && /\d.*\d\d/.test(text.slice(0, LONGEST_VALUE)) && !/^\d{4}-\d\d-\d\d([ T][\d:.]+)?$/.test(text);
    if (isOtherForm) refuse(text, `Set the option ${option} to its pattern`);
  };
}
