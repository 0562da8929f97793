import { SqlError } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import { valueCaster } from '../../base/types/casts/cast-value';
import type { Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { sessionZone } from '../../base/types/datetime/session-zone';
import { isNested } from '../../base/types/type-traits';
import type { Row, Value } from '../../base/types/value';
import type { OptionReader } from '../format-options';
import { checksWrites, lossyWrite } from '../text-files/lossy-writes';
import type { LineOf } from '../text-files/write-lines';
import { lineInJavaScript } from '../text-files/write-lines';
import type { LineSerDe } from './line-format';
import { lineFormat } from './line-format';

/** Hive's OpenCSVSerde. Its cells are text, and a column of another type is a cast of that text. */
export class OpenCsvSerDe implements LineSerDe {
  readonly #separator: string;
  readonly #quote: string;
  readonly #escape: string;

  constructor(
    private readonly fields: readonly Field[],
    private readonly options: OptionReader,
    private readonly settings: Settings,
  ) {
    this.#separator = options.text('separatorChar')?.at(0) ?? ',';
    this.#quote = options.text('quoteChar')?.at(0) ?? '"';
    this.#escape = options.text('escapeChar')?.at(0) ?? '"';
    const nested = fields.find((field) => isNested(field.type));
    if (nested) {
      throw new SqlError('INVALID_SERDE_SCHEMA', { serde: 'OpenCSVSerde', problem: `\`${nested.name}\` is nested` });
    }
  }

  rowParser(wanted: readonly number[]): (record: string) => Value[] {
    const options = { mode: 'legacy', timeZone: sessionZone(this.settings).id } as const;
    const casts = wanted.map((position) => valueCaster(STRING, this.fields[position].type, options));
    return (record) => {
      const cells = record === '' ? [] : this.#split(record);
      return wanted.map((position, index) => casts[index](cells[position] ?? null));
    };
  }

  rowFormatter(): (row: Row) => string {
    return this.#formatter(false);
  }

  readonly lineOf: LineOf = (columns, lowering) =>
    lineInJavaScript(this.#formatter(checksWrites(this.options, this.settings)))(columns, lowering);

  #formatter(checks: boolean): (row: Row) => string {
    const options = { mode: 'legacy', timeZone: sessionZone(this.settings).id } as const;
    const casts = this.fields.map((field) => valueCaster(field.type, STRING, options));
    const [quote, escape] = [this.#quote, this.#escape];
    const cell = (text: string): string => {
      if (!text.includes(quote) && !text.includes(escape) && !text.includes('\\')) return quote + text + quote;
      const escaped = [...text].map((each) => (each === quote || each === escape ? escape + each : each)).join('');
      const written = quote + escaped + quote;
      if (!checks || this.#split(written)[0] === text) return written;
      const remedy = "Give the table the SerDe property 'escapeChar' = '\\\\'";
      throw lossyWrite(text, 'OpenCSVSerde reads other escapes than it writes', remedy);
    };
    return (row) =>
      row
        .map((value, position) => (value === null ? '' : cell(casts[position](value) as string)))
        .join(this.#separator);
  }

  /** The rules of opencsv 2.3. A quote that is never closed loses its cell. */
  #split(line: string): string[] {
    const [separator, quote] = [this.#separator, this.#quote];
    // With the default escape, Hive reads with opencsv's own default.
    const escape = this.#escape === '"' ? '\\' : this.#escape;
    const cells: string[] = [];
    let cell = '';
    let inQuotes = false;
    let inField = false;
    for (let index = 0; index < line.length; index++) {
      const [character, next] = [line[index], line.at(index + 1)];
      if (character === escape) {
        if ((inQuotes || inField) && (next === quote || next === escape)) cell += line[++index];
      } else if (character === quote) {
        if ((inQuotes || inField) && next === quote) cell += line[++index];
        else {
          const isEmbedded = index > 2 && line[index - 1] !== separator && next !== undefined && next !== separator;
          if (isEmbedded) cell = cell !== '' && cell.trim() === '' ? '' : cell + character;
          inQuotes = !inQuotes;
        }
        inField = !inField;
      } else if (character === separator && !inQuotes) {
        cells.push(cell);
        [cell, inField] = ['', false];
      } else {
        cell += character;
        inField = true;
      }
    }
    return inQuotes ? cells : [...cells, cell];
  }
}

export const hiveCsvFormat = lineFormat('hive-csv', OpenCsvSerDe);
