import type { Settings } from '../../base/settings/settings';
import { valueCaster } from '../../base/types/casts/cast-value';
import { valueFormatter } from '../../base/types/casts/to-string';
import type { DataType, Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { sessionZone } from '../../base/types/datetime/session-zone';
import { isIntegral, isNested } from '../../base/types/type-traits';
import type { Row, Value } from '../../base/types/value';
import type { OptionReader } from '../../formats/format-options';
import type { LeafParser } from '../../formats/hive-text/hive-values';
import { hiveLeafParser } from '../../formats/hive-text/hive-values';
import type { LineSerDe } from '../../formats/hive-text/line-format';
import { jsonDocumentParser } from '../../formats/json/convert';
import { jsonGenerator } from '../../formats/json/generate';
import type { JsonOptions } from '../../formats/json/options';
import { jsonOptions } from '../../formats/json/options';
import { integerParser } from '../../formats/text-files/numbers';
import { splitAtMatches } from '../../regex/operations';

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

  get bareDelimiter(): string {
    return this.#delimiter;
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
