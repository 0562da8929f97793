import { SqlError } from '../../base/errors/sql-error';
import { BINARY, INT, STRING } from '../../base/types/data-type';
import type { CallLowering } from '../../plan/call-context';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { int, string, withDefault } from '../../plan/parameters';
import { canOverlapItself } from '../../regex/overlap';
import { constant } from '../../sql/constant';
import type { Operand, Sql } from '../../sql/sql';
import { sql, typed } from '../../sql/sql';
import { differentTypes } from '../argument-checks';
import { unlessNull } from '../null-guard';
import { isBytes, textOrBytes } from './text-or-bytes';

const TO_THE_END = 2 ** 31 - 1;

/** Positions count from 1, or from the end if negative; 0 is 1. A start before the value uses up part of the length. */
function lowerSubstring(value: Operand, position: Operand<number>, length: Operand<number>, call: CallLowering): Sql {
  if (isBytes(value)) {
    return call.javascript([value, position, length], BINARY, (bytes, from, count) => {
      const start = from < 0 ? bytes.length + from : Math.max(from - 1, 0);
      return bytes.subarray(Math.max(start, 0), count === TO_THE_END ? undefined : Math.max(start + count, 0));
    });
  }
  const [from, count] = [position.constant, length.constant];
  if (typeof from === 'number' && typeof count === 'number') {
    if (count === TO_THE_END && from < 0 && from > -TO_THE_END) return sql`right(${value}, ${-from})`;
    if (from >= 0) return sql`substring(${value}, ${Math.max(from, 1)}, ${Math.max(count, 0)})`;
  }
  const start = sql`(length(${value}) + ${position})`;
  return sql`CASE
    WHEN ${length} < 0 THEN ${unlessNull([value, position], sql`''`)}
    WHEN ${position} >= 0 THEN substring(${value}, greatest(${position}, 1), ${length})
    WHEN ${start} >= 0 THEN substring(${value}, ${start} + 1, ${length})
    WHEN ${start} + ${length} <= 0 THEN ''
    ELSE substring(${value}, 1, ${start} + ${length}) END`;
}

export const substring = defineFunction({
  name: 'substring',
  aliases: ['substr'],
  doc: 'The part of a string or of binary data that starts at a position, counted from 1 or, if negative, from the end.',
  examples: [
    ["substring('honeycomb', 6)", 'comb'],
    ["substring('honeycomb' FROM -4 FOR 2)", 'co'],
  ],
  parameters: { str: textOrBytes, pos: int, len: withDefault(int, literal(TO_THE_END, INT)) },
  shortCircuit: 'leftToRight',
  returns: ({ str }) => str.type,
  duckdb: ({ str, pos, len }, call) => lowerSubstring(str, pos, len, call),
});

export const left = defineFunction({
  name: 'left',
  doc: 'The first characters of a string, or the first bytes of binary data.',
  examples: [["left('honeycomb', 5)", 'honey']],
  parameters: { str: textOrBytes, len: int },
  shortCircuit: 'leftToRight',
  returns: ({ str }) => str.type,
  duckdb: ({ str, len }, call) => lowerSubstring(str, constant<number>(1, INT), len, call),
});

export const right = defineFunction({
  name: 'right',
  doc: 'The last characters of a string.',
  examples: [["right('honeycomb', 4)", 'comb']],
  parameters: { str: string, len: int },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb: ({ str, len }) => sql`right(${str}, CASE WHEN ${len} < 0 THEN 0 ELSE ${len} END)`,
});

export const overlay = defineFunction({
  name: 'overlay',
  doc: 'Writes over part of a string or of binary data. By default it covers as much as it writes.',
  examples: [["overlay('honeycomb' PLACING 'bee' FROM 6 FOR 4)", 'honeybee']],
  parameters: { input: textOrBytes, replace: textOrBytes, pos: int, len: withDefault(int, literal(-1, INT)) },
  shortCircuit: 'leftToRight',
  returns({ input, replace }, call) {
    if (input.type.kind !== replace.type.kind) throw differentTypes([input, replace], call);
    return input.type;
  },
  duckdb({ input, replace, pos, len }, call) {
    const written = isBytes(replace) ? sql`octet_length(${replace})` : sql`length(${replace})`;
    const covered = sql`CASE WHEN ${len} < 0 THEN ${written} ELSE ${len} END`;
    const offset = (by: Sql): Operand<number> =>
      typed(sql`CAST((CAST(${pos} AS BIGINT) + ${by} + 6442450944) % 4294967296 - 2147483648 AS INTEGER)`, INT);
    const before = lowerSubstring(input, constant<number>(1, INT), offset(sql`-1`), call);
    const after = lowerSubstring(input, offset(covered), constant<number>(TO_THE_END, INT), call);
    return sql`${before} || ${replace} || ${after}`;
  },
});

/** Unlike a split, this counts occurrences that overlap. */
function upToOccurrence(text: string, delimiter: string, count: number): string {
  let index = count > 0 ? -1 : text.length;
  for (let remaining = Math.abs(count); remaining > 0; remaining--) {
    if (count > 0) index = text.indexOf(delimiter, index + 1);
    else index = index === 0 ? -1 : text.lastIndexOf(delimiter, index - 1);
    if (index < 0) return text;
  }
  return count > 0 ? text.slice(0, index) : text.slice(index + delimiter.length);
}

export const substringIndex = defineFunction({
  name: 'substring_index',
  doc: 'What precedes the nth occurrence of a delimiter or, for a negative count, what follows the nth from the end.',
  examples: [["substring_index('a/b/c/d', '/', -2)", 'c/d']],
  parameters: { str: string, delim: string, count: int },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb({ str, delim, count }, call) {
    if (!delim.constant || !count.constant || canOverlapItself(delim.constant)) {
      return call.javascript([str, delim, count], STRING, (text, delimiter, times) =>
        delimiter === '' || times === 0 ? '' : upToOccurrence(text, delimiter, times),
      );
    }
    if (Math.abs(count.constant) === 1) return sql`string_split(${str}, ${delim})[${count}]`;
    const [first, last] = count.constant > 0 ? [1, count.constant] : [count.constant, -1];
    return sql`list_aggregate(list_slice(string_split(${str}, ${delim}), ${first}, ${last}), 'string_agg', ${delim})`;
  },
});

export const splitPart = defineFunction({
  name: 'split_part',
  doc: 'One of the parts between plain delimiters, counted from 1 or, if negative, from the end. A missing part is empty.',
  examples: [["split_part('2031-04-09', '-', 2)", '04']],
  parameters: { str: string, delimiter: string, partNum: int },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb({ str, delimiter, partNum }, call) {
    const parts = delimiter.constant
      ? sql`string_split(${str}, ${delimiter})`
      : sql`CASE WHEN ${delimiter} = '' THEN [${str}] ELSE string_split(${str}, ${delimiter}) END`;
    const part = sql`coalesce(list_extract(${parts}, ${partNum}), '')`;
    if (partNum.constant) return unlessNull([str, delimiter], part);
    const zero = call.raise(STRING, () => new SqlError('INVALID_INDEX_OF_ZERO', {}));
    return unlessNull([str, delimiter, partNum], sql`CASE WHEN ${partNum} = 0 THEN ${zero} ELSE ${part} END`);
  },
});
