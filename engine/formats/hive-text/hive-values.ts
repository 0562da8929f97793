import { timeParserPolicy } from '../../base/settings/definitions/datetime';
import type { Settings } from '../../base/settings/settings';
import { valueFormatter } from '../../base/types/casts/to-string';
import type { DataType } from '../../base/types/data-type';
import { daysFromDate, wallTimeOf } from '../../base/types/datetime/calendar';
import { compileParser } from '../../base/types/datetime/patterns/compile';
import { sessionZone } from '../../base/types/datetime/session-zone';
import type { Value } from '../../base/types/value';
import type { OptionReader } from '../format-options';
import { decimalParser, floatingParser, integerParser } from '../text-files/numbers';

/** Gives `undefined` for text that does not fit, which Hive reads as NULL. */
export type LeafParser = (text: string) => Value | undefined;

const DATE_TEXT = /^(\d{4})-(\d\d?)-(\d\d?)$/;
const TIMESTAMP_TEXT = /^(\d{4})-(\d\d?)-(\d\d?) (\d\d?):(\d\d?):(\d\d?)(?:\.(\d{1,9}))?$/;
const BASE64_TEXT = /^[\w+/=\- \t\r\n]*$/;

/** How Hive's text SerDes read a value that is not nested. BINARY expects one character for each byte. */
export function hiveLeafParser(type: DataType, options: OptionReader, settings: Settings): LeafParser {
  switch (type.kind) {
    case 'boolean': {
      const extended = options.flag('hive.lazysimple.extended_boolean_literal', false);
      const [yes, no] = extended ? [/^(true|t|1)$/i, /^(false|f|0)$/i] : [/^true$/i, /^false$/i];
      return (text) => (yes.test(text) ? true : no.test(text) ? false : undefined);
    }
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const parse = integerParser(type.kind);
      // A fraction is cut off.
      return (text) =>
        parse(text) ??
        (/^[+-]?(\d+\.\d*|\.\d+)$/.test(text) ? parse(text.replace(/^([+-]?)(\d*)\..*/, '$10$2')) : undefined);
    }
    case 'float':
    case 'double':
      return floatingParser(type.kind);
    case 'decimal':
      return decimalParser(type);
    case 'string': {
      const length = type.limit?.length ?? Infinity;
      return (text) => (text.length > length ? [...text].slice(0, length).join('') : text);
    }
    case 'binary':
      return (text) => {
        const decoded = BASE64_TEXT.test(text) ? Buffer.from(text, 'base64') : undefined;
        return decoded?.length ? decoded : Buffer.from(text, 'latin1');
      };
    case 'date':
      return (text) => dayOf(DATE_TEXT.exec(text));
    case 'timestamp':
      return timestampParser(options, settings);
    default:
      return () => undefined;
  }
}

/** As in `java.sql.Date`, the 31st of a shorter month runs on into the next. */
function dayOf(match: RegExpExecArray | null): number | undefined {
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  return month >= 1 && month <= 12 && day >= 1 && day <= 31 ? daysFromDate(year, month, day) : undefined;
}

function timestampParser(options: OptionReader, settings: Settings): LeafParser {
  const zone = sessionZone(settings);
  const policy = settings.get(timeParserPolicy) === 'LEGACY' ? 'LEGACY' : 'CORRECTED';
  const patterns = options.text('timestamp.formats')?.split(/(?<!\\),/) ?? [];
  const parsers = patterns.map((pattern): LeafParser => {
    if (pattern === 'millis') return (text) => (/^-?\d{1,15}$/.test(text) ? BigInt(text) * 1000n : undefined);
    const parser = compileParser(pattern.replaceAll('\\,', ','), policy, 'files');
    return (text) => parser.timestamp(text, zone);
  });
  return (text) => {
    for (const parse of parsers) {
      const parsed = parse(text);
      if (parsed !== undefined) return parsed;
    }
    const match = TIMESTAMP_TEXT.exec(text.trim());
    const days = dayOf(match);
    if (!match || days === undefined) return undefined;
    const microsecond = Number((match[7] ?? '').padEnd(6, '0').slice(0, 6));
    const time = { hour: Number(match[4]), minute: Number(match[5]), second: Number(match[6]), microsecond };
    return zone.toInstant(wallTimeOf(days, time));
  };
}

export function hiveLeafFormatter(type: DataType, settings: Settings): (value: Value) => string {
  if (type.kind === 'binary') return (value) => Buffer.from(value as Uint8Array).toString('base64');
  return valueFormatter(type, sessionZone(settings));
}
