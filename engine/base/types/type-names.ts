import type { DataType } from './data-type';

/** A name in backticks. */
export const quoteName = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

/** A name in backticks only where SQL needs them, as it does for one that reads as a number, such as `7d`. */
export function quoteNameIfNeeded(name: string): string {
  return /^\w+$/.test(name) && !/^\d+(e\d+)?([lsydf]|bd)?$/i.test(name) ? name : quoteName(name);
}

/** A dotted name as error messages show it: `db`.`table`. */
export const quoteNameParts = (parts: readonly string[]): string => parts.map(quoteName).join('.');

/** The lower-case form of DESCRIBE and `typeof`: `array<struct<a:int>>`. */
export function catalogTypeName(type: DataType): string {
  switch (type.kind) {
    case 'string':
      return type.limit ? `${type.limit.kind}(${type.limit.length})` : 'string';
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'calendar_interval':
      return 'interval';
    case 'year_month_interval':
    case 'day_time_interval':
      return type.start === type.end ? `interval ${type.start}` : `interval ${type.start} to ${type.end}`;
    case 'array':
      return `array<${catalogTypeName(type.element)}>`;
    case 'map':
      return `map<${catalogTypeName(type.key)},${catalogTypeName(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${catalogTypeName(field.type)}`).join(',')}>`;
    default:
      return type.kind;
  }
}

/** The form of CAST and of error messages, which parses back: `ARRAY<STRUCT<a: INT>>`. */
export function sqlTypeName(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `ARRAY<${sqlTypeName(type.element)}>`;
    case 'map':
      return `MAP<${sqlTypeName(type.key)}, ${sqlTypeName(type.value)}>`;
    case 'struct': {
      const fields = type.fields.map((field) => `${quoteNameIfNeeded(field.name)}: ${sqlTypeName(field.type)}`);
      return `STRUCT<${fields.join(', ')}>`;
    }
    default:
      return catalogTypeName(type).toUpperCase();
  }
}
