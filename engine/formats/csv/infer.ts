import type { DataType } from '../../base/types/data-type';
import * as types from '../../base/types/data-type';
import { isDatetime, isNumeric, sameType } from '../../base/types/type-traits';
import { decimalCommaError, mayHaveDecimalComma } from '../text-files/ambiguity';
import { decimalTypeOfText, widerInferredNumber } from '../text-files/inferred-numbers';
import { plainDecimals } from '../text-files/locale';
import { csvCellParser } from './convert';
import type { CsvOptions } from './options';
import type { Cells } from './tokenize';

interface Candidate {
  readonly kind: DataType['kind'];
  readonly typeOf: (text: string) => DataType | undefined;
}

/** Spark's inference: each cell is tried as one type after another, starting at the type of its column so far. */
export class CsvInference {
  readonly #types: DataType[];
  readonly #candidates: readonly Candidate[];
  /**
   * By column position, a number with a comma that was seen there. Kept only while the column holds nothing but
   * numbers.
   */
  readonly #commaNumbers = new Map<number, { path: string; text: string }>();

  constructor(
    columnCount: number,
    private readonly options: CsvOptions,
  ) {
    const { datetimes, locale, preferDate, timestampType } = options;
    const plain = locale === undefined ? String : plainDecimals(locale);
    const where = (type: DataType, fits: (text: string) => boolean): Candidate => ({
      kind: type.kind,
      typeOf: (text) => (fits(text) ? type : undefined),
    });
    const parsed = (type: DataType): Candidate => {
      const parse = csvCellParser(type, options);
      return where(type, (text) => parse(text) !== undefined);
    };
    this.#types = new Array<DataType>(columnCount).fill(types.VOID);
    this.#candidates = [
      parsed(types.INT),
      parsed(types.BIGINT),
      { kind: 'decimal', typeOf: (text) => wholeDecimalType(plain(text)) },
      parsed(types.DOUBLE),
      ...(preferDate
        ? [where(types.DATE, datetimes.recognizer('date', datetimes.pattern('date') ?? 'yyyy-MM-dd'))]
        : []),
      ...(timestampType.kind === 'timestamp_ntz' ? [where(timestampType, datetimes.recognizer('timestamp_ntz'))] : []),
      where(types.TIMESTAMP, datetimes.recognizer('timestamp')),
      parsed(types.BOOLEAN),
    ];
  }

  /** Give a file's `path` to have a column of numbers with decimal commas refused, which Spark would take for text. */
  add(cells: Cells, path?: string): void {
    this.#types.forEach((known, position) => {
      const text = cells[position];
      if (!text || text === this.options.nullValue || known.kind === 'string') return;
      if (path !== undefined && mayHaveDecimalComma(text)) {
        if (!this.#commaNumbers.has(position)) this.#commaNumbers.set(position, { path, text });
      } else this.#types[position] = this.#widen(known, this.#typeOf(text, known));
    });
  }

  /** A column of nothing but NULLs is STRING. */
  types(): DataType[] {
    return this.#types.map((type, position) => {
      const found = this.#commaNumbers.get(position);
      if (found && (type.kind === 'void' || isNumeric(type))) throw decimalCommaError(found.path, found.text);
      return found || type.kind === 'void' ? types.STRING : type;
    });
  }

  #typeOf(text: string, known: DataType): DataType {
    let isReached = known.kind === 'void';
    for (const { kind, typeOf } of this.#candidates) {
      isReached ||= kind === known.kind;
      const type = isReached ? typeOf(text) : undefined;
      if (type) return type;
    }
    return types.STRING;
  }

  #widen(known: DataType, seen: DataType): DataType {
    if (known.kind === 'void' || sameType(known, seen)) return seen;
    if (!isDatetime(known) || !isDatetime(seen)) return widerInferredNumber(known, seen) ?? types.STRING;
    // A pattern for timestamps would not read the dates.
    const { datetimes } = this.options;
    const hasPattern = (datetimes.pattern('date') ?? datetimes.pattern(seen.kind as 'timestamp')) !== undefined;
    return known.kind === 'date' && hasPattern ? types.STRING : seen;
  }
}

function wholeDecimalType(text: string): DataType | undefined {
  const type = decimalTypeOfText(text);
  return type?.scale === 0 ? type : undefined;
}

/** A blank name becomes `_c` and its position, and a repeated one has its position added. */
export function columnNames(firstRecord: Cells, { header, nullValue }: CsvOptions, caseSensitive: boolean): string[] {
  const keys = firstRecord.map((name) => (caseSensitive ? name : name?.toLowerCase()));
  const counts = new Map<unknown, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return firstRecord.map((name, position) => {
    if (!header || !name || name === nullValue) return `_c${position}`;
    return counts.get(keys[position]) === 1 ? name : `${name}${position}`;
  });
}
