import type { Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import type { Format, FormatOptions } from '../format';

/** A way to read and write the same files that keeps their text, also where it is not of its column's type. */
export interface Verbatim {
  readonly format: Format;
  readonly fields: readonly Field[];
  readonly options: FormatOptions;
}

export interface TextFormat extends Format {
  /** Nothing where the options say that the values are not text. */
  verbatim(fields: readonly Field[], options: FormatOptions): Verbatim | undefined;
}

export const isTextFormat = (format: Format): format is TextFormat => 'verbatim' in format;

export const asStrings = (fields: readonly Field[]): Field[] => fields.map(({ name }) => ({ name, type: STRING }));

/** One field for the whole record. A header line that is made from it still names every column. */
export const asOneString = (fields: readonly Field[]): Field[] => [
  { name: fields.map(({ name }) => name).join(','), type: STRING },
];
