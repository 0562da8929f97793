import { entriesOf, invalidArgument } from '../../values/arguments';

export type OptionValue = string | number | bigint | boolean;
export type Options = Readonly<Record<string, OptionValue | undefined>> | ReadonlyMap<string, OptionValue | undefined>;

/** @internal */
export function optionTexts(options: Options): [key: string, text: string][] {
  return entriesOf(options).flatMap(([key, value]): [string, string][] => {
    if (value === undefined) return [];
    if (typeof value === 'object' || typeof value === 'function') {
      throw invalidArgument(`The option ${key}`, 'a string, a number or a boolean', value);
    }
    return [[key, String(value)]];
  });
}

/** What readers and writers share: a format and its options. */
export abstract class SourceBuilder {
  /** @internal */
  protected provider?: string;
  /** By lower-case key. @internal */
  protected readonly settings = new Map<string, string>();

  /** A name such as `parquet`, `json`, `csv` or `jdbc`. The default is `spark.sql.sources.default`. */
  format(source: string): this {
    this.provider = source;
    return this;
  }

  option(key: string, value: OptionValue): this {
    return this.options({ [key]: value });
  }

  options(options: Options): this {
    for (const [key, text] of optionTexts(options)) this.settings.set(key.toLowerCase(), text);
    return this;
  }
}
