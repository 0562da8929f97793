import { SqlError } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { containsType, isNested } from '../../base/types/type-traits';
import type { MapValue, Row, Value } from '../../base/types/value';
import { clientText } from '../../sql/client-form';
import type { Sql } from '../../sql/sql';
import { quoted, sql } from '../../sql/sql';
import type { OptionReader } from '../format-options';
import { isUtf8Name } from '../../base/charsets';
import { checksWrites, lossyWrite } from '../text-files/lossy-writes';
import type { RecordSource } from '../text-files/parse-mode';
import { misfit } from '../text-files/parse-mode';
import type { LineOf } from '../text-files/write-lines';
import { hiveLeafFormatter, hiveLeafParser } from './hive-values';

/** The control characters that separate the fourth and deeper levels of nesting. */
const DEEPER_SEPARATORS = [4, 5, 6, 7, 8, 11, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31];

const DEFAULT_NULL_TEXT = '\\N';
const ESCAPE_REMEDY = "Give the table the SerDe property 'escape.delim' = '\\\\' (ESCAPED BY)";

/** The separators at which a value would be split, or nothing where that is not checked. */
type Enclosing = readonly string[] | undefined;

export const UNDIVIDED = 'it has no field delimiter';

/** Hive's LazySimpleSerDe: a record of delimited text to a row and back, with no file I/O. */
export class LazySimpleSerDe {
  readonly separators: readonly string[];
  readonly nullText: string;
  readonly escape?: string;
  readonly lastColumnTakesRest: boolean;
  readonly charset?: string;
  /** Records have one character for each byte, because some of their bytes are not text. */
  readonly rawBytes: boolean;
  readonly lineBreakRemedy = `${ESCAPE_REMEDY} and 'serialization.escape.crlf' = 'true'`;

  constructor(
    private readonly fields: readonly Field[],
    private readonly options: OptionReader,
    private readonly settings: Settings,
  ) {
    this.separators = [
      byteOf(options.text('field.delim', 'serialization.format'), '\x01'),
      // Hive 2 misspelled this property.
      byteOf(options.text('colelction.delim', 'collection.delim'), '\x02'),
      byteOf(options.text('mapkey.delim'), '\x03'),
      ...DEEPER_SEPARATORS.map((code) => String.fromCharCode(code)),
    ];
    const escape = options.text('escape.delim');
    this.escape = escape === undefined ? undefined : byteOf(escape, '\\');
    this.nullText = options.text('serialization.null.format') ?? DEFAULT_NULL_TEXT;
    this.lastColumnTakesRest = options.flag('serialization.last.column.takes.rest', false);
    this.charset = options.text('serialization.encoding');
    const hasBinary = fields.some(({ type }) => containsType(type, ({ kind }) => kind === 'binary'));
    this.rawBytes = isUtf8Name(this.charset) && (hasBinary || this.separators.some((separator) => separator >= '\x80'));
  }

  get bareDelimiter(): string | undefined {
    return this.escape === undefined ? this.separators[0] : undefined;
  }

  /** Reads the wanted fields of a record. A missing field, or one that does not fit its type, is NULL. */
  rowParser(wanted: readonly number[], source?: RecordSource): (record: string) => Value[] {
    const parsers = wanted.map((position) => this.fieldParser(position, source));
    const limit = this.lastColumnTakesRest ? this.fields.length : Infinity;
    if (wanted.length === 0) return () => [];
    return (record) => {
      const cells = this.#split(record, this.separators[0], limit);
      if (cells.length === 1 && this.fields.length > 1) source?.noteMalformed(record, UNDIVIDED);
      return wanted.map((position, index) => parsers[index](cells[position]));
    };
  }

  /** Reads the field at a position, and tells `source` of text that is not of its type. */
  fieldParser(position: number, source?: RecordSource): (text: string | undefined) => Value {
    const { name, type } = this.fields[position];
    const [parse, nullText] = [this.valueParser(type), this.#stored(this.nullText)];
    return (text) => {
      const value = parse(text);
      if (value === null && text && text !== nullText) source?.noteMalformed(text, misfit({ name, type }));
      return value;
    };
  }

  /** Reads one field, or a part of one at a deeper `level`. */
  valueParser(type: DataType, level = 1): (text: string | undefined) => Value {
    const parse = this.#presentValueParser(type, level);
    const nullText = this.#stored(this.nullText);
    return (text) => (text === undefined || text === nullText ? null : (parse(text) ?? null));
  }

  rowFormatter(): (row: Row) => string {
    return this.#valueFormatter({ kind: 'struct', fields: this.fields }, 0);
  }

  readonly lineOf: LineOf = (columns, lowering) => {
    const [delimiter] = this.separators;
    const cells = columns.map((column, position) => {
      const { type } = column;
      const takesRest = this.lastColumnTakesRest && position === columns.length - 1;
      const enclosing = this.#checked(takesRest ? [] : [delimiter]);
      const slow = (): Sql => lowering.javascript([column], STRING, this.#presentValueFormatter(type, 1, enclosing));
      const isCast =
        type.kind === 'string'
          ? this.escape === undefined && !this.rawBytes
          : !isNested(type) && type.kind !== 'binary' && !(enclosing && /[\w .:+-]/.test(delimiter));
      let text = isCast ? clientText(column, lowering) : slow();
      if (isCast && enclosing && type.kind === 'string') {
        const isDoubtful = sql`contains(${column}, ${quoted(delimiter)}) OR ${column} = ${quoted(DEFAULT_NULL_TEXT)}`;
        text = sql`CASE WHEN ${isDoubtful} THEN ${slow()} ELSE ${text} END`;
      }
      return sql`coalesce(${text}, ${quoted(this.#stored(this.nullText))})`;
    });
    return sql`concat_ws(${quoted(delimiter)}, ${cells})`;
  };

  /** Writes a field of a table that keeps each in a cell of its own. */
  cellFormatter(type: DataType): (value: Value) => string {
    return this.#valueFormatter(type, 1, this.#checked([]));
  }

  #checked(separators: readonly string[]): Enclosing {
    return checksWrites(this.options, this.settings) ? separators : undefined;
  }

  #presentValueParser(type: DataType, level: number): (text: string) => Value | undefined {
    switch (type.kind) {
      case 'array': {
        const [separator, element] = [this.#separator(level), this.valueParser(type.element, level + 1)];
        return (text) => (text === '' ? [] : this.#split(text, separator).map(element));
      }
      case 'map': {
        const [separator, keySeparator] = [this.#separator(level), this.#separator(level + 1)];
        const [parseKey, parseValue] = [this.valueParser(type.key, level + 2), this.valueParser(type.value, level + 2)];
        return (text) => {
          const entries = new Map<string, Value[]>();
          for (const entry of text === '' ? [] : this.#split(text, separator)) {
            const [keyText, valueText] = this.#split(entry, keySeparator, 2);
            const key = parseKey(keyText);
            const identity = key instanceof Uint8Array ? keyText : String(key);
            // The first entry of a key counts.
            if (key !== null && !entries.has(identity)) entries.set(identity, [key, parseValue(valueText)]);
          }
          return [...entries.values()];
        };
      }
      case 'struct': {
        const separator = this.#separator(level);
        const parsers = type.fields.map((field) => this.valueParser(field.type, level + 1));
        return (text) => {
          const parts = this.#split(text, separator);
          return parsers.map((parse, position) => parse(parts[position]));
        };
      }
      default: {
        const parse = hiveLeafParser(type, this.options, this.settings);
        if (type.kind !== 'string' || (this.escape === undefined && !this.rawBytes)) return parse;
        return (text) => {
          const plain = this.#unescaped(text);
          return parse(this.rawBytes ? Buffer.from(plain, 'latin1').toString() : plain);
        };
      }
    }
  }

  #valueFormatter(type: DataType, level: number, enclosing?: Enclosing): (value: Value) => string {
    const format = this.#presentValueFormatter(type, level, enclosing);
    const nullText = this.#stored(this.nullText);
    return (value) => (value === null ? nullText : format(value));
  }

  #presentValueFormatter(type: DataType, level: number, enclosing: Enclosing): (value: Value) => string {
    const within = (...separators: string[]): Enclosing => enclosing && [...enclosing, ...separators];
    switch (type.kind) {
      case 'array': {
        const separator = this.#separator(level);
        const element = this.#valueFormatter(type.element, level + 1, within(separator));
        return (value) => (value as Value[]).map(element).join(separator);
      }
      case 'map': {
        const [separator, keySeparator] = [this.#separator(level), this.#separator(level + 1)];
        const [keyText, valueText] = [
          this.#valueFormatter(type.key, level + 2, within(separator, keySeparator)),
          this.#valueFormatter(type.value, level + 2, within(separator)),
        ];
        return (map) =>
          (map as MapValue).map(([key, value]) => keyText(key) + keySeparator + valueText(value)).join(separator);
      }
      case 'struct': {
        const separator = this.#separator(level);
        const formatters = type.fields.map((field) => this.#valueFormatter(field.type, level + 1, within(separator)));
        return (value) => formatters.map((format, position) => format((value as Value[])[position])).join(separator);
      }
      case 'string': {
        const escaped = this.#escaper();
        const format = (value: Value): string => escaped(this.#stored(value as string));
        return this.escape === undefined ? this.#refusing(format, enclosing, ESCAPE_REMEDY) : format;
      }
      default:
        return this.#refusing(hiveLeafFormatter(type, this.settings), enclosing, 'Give the table another delimiter');
    }
  }

  /** A value equal to the table's own text for NULL, such as the empty string, is allowed: the user chose that. */
  #refusing(format: (value: Value) => string, enclosing: Enclosing, remedy: string): (value: Value) => string {
    if (!enclosing) return format;
    return (value) => {
      const text = format(value);
      if (text === DEFAULT_NULL_TEXT && text === this.nullText) throw lossyWrite(text, 'it stands for NULL', remedy);
      const found = enclosing.find((separator) => text.includes(separator));
      if (found === undefined) return text;
      throw lossyWrite(text, `it holds the delimiter ${JSON.stringify(found)}`, remedy);
    };
  }

  #separator(level: number): string {
    if (level < this.separators.length) return this.separators[level];
    const problem = `its types nest more than ${this.separators.length} levels deep`;
    throw new SqlError('INVALID_SERDE_SCHEMA', { serde: 'LazySimpleSerDe', problem });
  }

  #stored(text: string): string {
    return this.rawBytes ? Buffer.from(text).toString('latin1') : text;
  }

  /** Splits at separators that are not escaped, into at most `limit` parts. */
  #split(text: string, separator: string, limit = Infinity): string[] {
    if (limit === Infinity && (this.escape === undefined || !text.includes(this.escape))) return text.split(separator);
    const parts: string[] = [];
    let start = 0;
    for (let index = 0; index < text.length && parts.length < limit - 1; index++) {
      if (text[index] === separator) {
        parts.push(text.slice(start, index));
        start = index + 1;
      } else if (text[index] === this.escape) index++;
    }
    parts.push(text.slice(start));
    return parts;
  }

  #unescaped(text: string): string {
    if (this.escape === undefined || !text.includes(this.escape)) return text;
    let plain = '';
    for (let index = 0; index < text.length; index++) {
      if (text[index] !== this.escape || index === text.length - 1) plain += text[index];
      else if (text[++index] === 'n') plain += '\n';
      else plain += text[index] === 'r' ? '\r' : text[index];
    }
    return plain;
  }

  #escaper(): (text: string) => string {
    const { escape } = this;
    if (escape === undefined) return (text) => text;
    const escapes = new Map([escape, ...this.separators].map((character) => [character, escape + character]));
    if (this.options.flag('serialization.escape.crlf', false)) escapes.set('\n', `${escape}n`).set('\r', `${escape}r`);
    const codes = [...escapes.keys()].map((character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
    const special = new RegExp(`[${codes.join('')}]`, 'g');
    return (text) => text.replace(special, (character) => escapes.get(character) ?? character);
  }
}

/** A separator is one byte, given as its number or as a character. */
function byteOf(text: string | undefined, fallback: string): string {
  if (!text) return fallback;
  const isNumber = /^[+-]?\d+$/.test(text) && Number(text) >= -128 && Number(text) <= 127;
  return String.fromCharCode((isNumber ? Number(text) : text.charCodeAt(0)) & 0xff);
}
