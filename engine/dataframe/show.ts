import { valueFormatter } from '../base/types/casts/to-string';
import type { DataType } from '../base/types/data-type';
import type { TimeZone } from '../base/types/datetime/time-zone';
import type { MapValue, Value } from '../base/types/value';
import type { RowsOutcome } from '../plan/result';

export interface Layout {
  readonly count: number;
  /** The most characters in a cell, or 0 for no limit. */
  readonly width: number;
  readonly vertical: boolean;
  readonly zone: TimeZone;
}

const NARROWEST_COLUMN = 3;
const FULL_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;
const ESCAPES = new Map(
  Object.entries({ '\n': 'n', '\r': 'r', '\t': 't', '\f': 'f', '\b': 'b', '\v': 'v', '\x07': 'a' }),
);

const widthOf = (text: string): number => text.length + (text.match(FULL_WIDTH)?.length ?? 0);
const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, widthOf(text)), NARROWEST_COLUMN);
const padding = (text: string, width: number): string => ' '.repeat(width - widthOf(text));
const escaped = (text: string): string =>
  text.replace(/\p{Cc}/gu, (control) => (ESCAPES.has(control) ? `\\${ESCAPES.get(control)}` : control));

/** Rows as Spark's `show` draws them. One row more than `count` means that there are others. */
export function showText({ fields, rows }: RowsOutcome, { count, width, vertical, zone }: Layout): string {
  const formatters = fields.map(({ type }) => cellFormatter(type, zone));
  const names = fields.map(({ name }) => escaped(name));
  const cells = rows
    .slice(0, count)
    .map((row) => row.map((value, position) => shortened(escaped(formatters[position](value)), width)));
  const body = vertical ? asRecords(names, cells) : asTable([names, ...cells], width > 0);
  return rows.length > count ? `${body}only showing top ${count} ${count === 1 ? 'row' : 'rows'}\n` : body;
}

function shortened(text: string, width: number): string {
  if (width === 0 || text.length <= width) return text;
  return width < 4 ? text.slice(0, width) : `${text.slice(0, width - 3)}...`;
}

function asTable(rows: readonly (readonly string[])[], alignRight: boolean): string {
  const widths = rows[0].map((_, position) => widest(rows.map((row) => row[position])));
  const aligned = (text: string, position: number): string =>
    alignRight ? padding(text, widths[position]) + text : text + padding(text, widths[position]);
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+\n`;
  const [header, ...lines] = rows.map((row) => `|${row.map(aligned).join('|')}|\n`);
  return rule + header + rule + lines.join('') + rule;
}

function asRecords(names: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '(0 rows)\n';
  const [left, right] = [widest(names), widest(rows.flat())];
  const line = (text: string, position: number): string =>
    ` ${names[position]}${padding(names[position], left)} | ${text}${padding(text, right)} \n`;
  return rows
    .map((row, index) => `${`-RECORD ${index}`.padEnd(left + right + 5, '-')}\n${row.map(line).join('')}`)
    .join('');
}

/** Like a cast to a string, but for NULL and binary. */
function cellFormatter(type: DataType, zone: TimeZone): (value: Value) => string {
  const format = presentFormatter(type, zone);
  return (value) => (value === null ? 'NULL' : format(value as never));
}

function presentFormatter(type: DataType, zone: TimeZone): (value: never) => string {
  switch (type.kind) {
    case 'binary':
      return (bytes: Uint8Array) =>
        `[${Buffer.from(bytes)
          .toString('hex')
          .toUpperCase()
          .replace(/..(?!$)/g, '$& ')}]`;
    case 'array': {
      const element = cellFormatter(type.element, zone);
      return (elements: readonly Value[]) => `[${elements.map(element).join(', ')}]`;
    }
    case 'map': {
      const [key, value] = [cellFormatter(type.key, zone), cellFormatter(type.value, zone)];
      return (entries: MapValue) => `{${entries.map((entry) => `${key(entry[0])} -> ${value(entry[1])}`).join(', ')}}`;
    }
    case 'struct': {
      const fields = type.fields.map((field) => cellFormatter(field.type, zone));
      return (values: readonly Value[]) => `{${fields.map((format, position) => format(values[position])).join(', ')}}`;
    }
    default:
      return valueFormatter(type, zone);
  }
}
