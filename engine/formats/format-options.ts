import { SqlError } from '../base/errors/sql-error';
import type { DataType, Field } from '../base/types/data-type';
import { sqlTypeName } from '../base/types/type-names';
import { containsType } from '../base/types/type-traits';
import type { FormatOptions } from './format';

/** Typed access to options, by their names as the documentation spells them. */
export class OptionReader {
  constructor(private readonly options: FormatOptions) {}

  /** The value of the first of these names that is given. */
  text(...names: string[]): string | undefined {
    return names.map((name) => this.options.get(name.toLowerCase())).find((value) => value !== undefined);
  }

  has(...names: string[]): boolean {
    return this.text(...names) !== undefined;
  }

  flag(name: string, fallback: boolean): boolean {
    return this.choice(name, ['true', 'false'], fallback ? 'true' : 'false') === 'true';
  }

  choice<const Choice extends string>(name: string, choices: readonly Choice[], fallback: Choice): Choice {
    const value = this.text(name)?.trim().toLowerCase();
    if (value === undefined) return fallback;
    return choices.find((choice) => choice.toLowerCase() === value) ?? this.refuse(name, choices.join(' or '));
  }

  count(name: string, fallback: number): number {
    const value = this.text(name);
    if (value === undefined) return fallback;
    return /^\s*\d{1,15}\s*$/.test(value) ? Number(value) : this.refuse(name, 'a whole number');
  }

  /** One character, or the empty string for none. */
  character(name: string, fallback: string): string {
    const value = this.text(name) ?? fallback;
    if (value.length > 1) this.refuse(name, 'a single character');
    return value === '\0' ? '' : value;
  }

  refuse(option: string, expected: string): never {
    throw new SqlError('INVALID_FORMAT_OPTION', { option, value: this.text(option) ?? '', expected });
  }
}

/** Throws for the first field that has, at any depth, a type that the format cannot hold. */
export function refuseTypes(format: string, fields: readonly Field[], isRefused: (type: DataType) => boolean): void {
  const field = fields.find(({ type }) => containsType(type, isRefused));
  if (!field) return;
  const details = { format, column: field.name, type: sqlTypeName(field.type) };
  throw new SqlError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', details);
}

export function lowerCaseKeys(...layers: ReadonlyMap<string, string>[]): Map<string, string> {
  return new Map(layers.flatMap((layer) => [...layer].map(([key, value]) => [key.toLowerCase(), value] as const)));
}
