import { splitAtMatches } from '../../functions/string/regex/operations';
import type { Settings } from '../../settings/settings';
import { valueCaster } from '../../types/casts/cast-value';
import { valueFormatter } from '../../types/casts/to-string';
import type { DataType, Field } from '../../types/data-type';
import { STRING } from '../../types/data-type';
import { sessionZone } from '../../types/datetime/session-zone';
import { isIntegral, isNested } from '../../types/type-traits';
import type { Row, Value } from '../../types/value';
import type { OptionReader } from '../format-options';
import type { LeafParser } from '../hive-text/hive-values';
import { hiveLeafParser } from '../hive-text/hive-values';
import type { LineSerDe } from '../hive-text/line-format';
import { jsonDocumentParser } from '../json/convert';
import { jsonGenerator } from '../json/generate';
import type { JsonOptions } from '../json/options';
import { jsonOptions } from '../json/options';
import { integerParser } from '../text-files/numbers';

/** Spark's own format for a script under ROW FORMAT DELIMITED: values as casts spell them, nested ones as JSON. */
export class PlainSerDe implements LineSerDe {
  readonly #delimiter: string;
  readonly #nullText: string;
  readonly #json: JsonOptions;

  constructor(
    private readonly fields: readonly Field[],
    private readonly options: OptionReader,
    private readonly settings: Settings,
  ) {
    this.#delimiter = options.text('field.delim') ?? '\x01';
    this.#nullText = options.text('serialization.null.format') ?? '\\N';
    this.#json = jsonOptions(new Map(), settings);
  }

  rowParser(wanted: readonly number[]): (record: string) => Value[] {
    const parsers = wanted.map((position) => this.#parser(this.fields[position].type));
    // Spark reads by the delimiter as a regular expression, though it writes it as it is.
    const isPattern = /^$|[$()*+.?[\\^{|]/.test(this.#delimiter);
    return (record) => {
      const cells = isPattern ? splitAtMatches(record, this.#delimiter, -1) : record.split(this.#delimiter);
      return wanted.map((position, index) => {
        const cell = cells.at(position);
        return cell === undefined || cell === this.#nullText ? null : (parsers[index](cell) ?? null);
      });
    };
  }

  rowFormatter(): (row: Row) => string {
    const zone = sessionZone(this.settings);
    const formatters = this.fields.map(({ type }) =>
      isNested(type) ? jsonGenerator(type, this.#json) : valueFormatter(type, zone),
    );
    return (row) =>
      row
        .map((value, position) => (value === null ? this.#nullText : formatters[position](value)))
        .join(this.#delimiter);
  }

  #parser(type: DataType): LeafParser {
    if (type.kind === 'string') return (text) => text;
    if (isNested(type)) return jsonDocumentParser(type, this.#json);
    if (isIntegral(type)) return integerParser(type.kind);
    if (['void', 'boolean', 'float', 'double', 'decimal'].includes(type.kind))
      return hiveLeafParser(type, this.options, this.settings);
    return valueCaster(STRING, type, { mode: 'try', timeZone: sessionZone(this.settings).id });
  }
}
