import { valueCaster } from '../../base/types/casts/cast-value';
import type { DataType, Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import type { Value } from '../../base/types/value';
import type { FileReading } from '../text-files/ambiguity';
import { ambiguous, spellingCheck } from '../text-files/ambiguity';
import { plainDecimals } from '../text-files/locale';
import { decimalParser, floatingParser, integerParser } from '../text-files/numbers';
import type { RecordSource } from '../text-files/parse-mode';
import { corruptPosition, malformedHandler, misfit } from '../text-files/parse-mode';
import { excerpt } from '../text-files/warnings';
import type { CsvOptions } from './options';
import type { Cells } from './tokenize';

const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
]);

type CellParser = (text: string) => Value | undefined;

/**
 * Parses a cell that is not NULL. Gives `undefined` for text that does not fit. In a file, ambiguous text is an error.
 */
export function csvCellParser(type: DataType, options: CsvOptions, reading?: FileReading): CellParser {
  const parse = sparkCellParser(type, options);
  const check = reading && spellingCheck(type, reading);
  if (!check) return parse;
  const doubtsSpaces =
    !reading.expectsMalformed && !options.given.has('ignoreLeadingWhiteSpace', 'ignoreTrailingWhiteSpace');
  return (text) => {
    const value = parse(text);
    const isPadded = value === undefined && text.trim() !== text;
    if (isPadded && parse(text.trim()) !== undefined) {
      if (!doubtsSpaces) return value;
      const remedy =
        'Set the options ignoreLeadingWhiteSpace and ignoreTrailingWhiteSpace to true to drop them, or to false to read NULL';
      throw ambiguous(reading.path, `has spaces around the value '${excerpt(text)}'`, remedy);
    }
    check(text, value !== undefined);
    return value;
  };
}

function sparkCellParser(type: DataType, options: CsvOptions): CellParser {
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return (text) => Buffer.from(text);
    case 'boolean':
      return (text) => BOOLEANS.get(text.toLowerCase());
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return integerParser(type.kind);
    case 'float':
    case 'double': {
      const parse = floatingParser(type.kind);
      const special = new Map([
        [options.nanValue, NaN],
        [options.positiveInf, Infinity],
        [options.negativeInf, -Infinity],
      ]);
      return (text) => special.get(text) ?? parse(text);
    }
    case 'decimal': {
      const [parse, plain] = [decimalParser(type), plainDecimals(options.locale)];
      return (text) => parse(plain(text));
    }
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return options.datetimes.parser(type.kind);
    case 'calendar_interval':
    case 'year_month_interval':
    case 'day_time_interval': {
      const cast = valueCaster(STRING, type, { mode: 'try', timeZone: 'UTC' });
      return (text) => cast(text) ?? undefined;
    }
    default:
      return () => undefined;
  }
}

/**
 * Turns a record's cells into a row of the wanted fields, unless the parse mode drops it. As in Spark, the number of
 * cells is checked only when all fields are wanted.
 */
export function csvRecordParser(
  fields: readonly Field[],
  wanted: readonly number[],
  options: CsvOptions,
  source?: RecordSource,
  reading?: FileReading,
  defaults?: ReadonlyMap<string, Value>,
): (cells: Cells, record: string) => Value[] | undefined {
  const corrupt = corruptPosition(fields, options);
  const cellCount = fields.length - Number(corrupt >= 0);
  const columns = wanted.map((position) => ({
    field: fields[position],
    // The corrupt column has no cell.
    cell: position === corrupt ? -1 : position - Number(corrupt >= 0 && position > corrupt),
    parse: csvCellParser(fields[position].type, options, reading),
  }));
  const wantsAll = columns.filter(({ cell }) => cell >= 0).length === cellCount;
  const handle = malformedHandler(
    wanted.map((position) => fields[position]),
    options,
    source,
  );

  return (cells, record) => {
    let problem =
      wantsAll && cells.length !== cellCount ? `it has ${cells.length} cells for ${cellCount} columns` : undefined;
    const row = columns.map(({ field, cell, parse }) => {
      if (cell >= cells.length) return defaults?.get(field.name) ?? null;
      const text = cell < 0 ? null : (cells[cell] ?? null);
      const value = text === null || text === options.nullValue ? null : parse(text);
      if (value === undefined) problem ??= misfit(field);
      return value ?? null;
    });
    return problem === undefined ? row : handle(row, record, problem);
  };
}
