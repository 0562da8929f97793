import { padAsString } from '../../base/settings/definitions/legacy';
import { BINARY, STRING } from '../../base/types/data-type';
import type { Expression } from '../../plan/expression';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { int, optional, string } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { sql, word } from '../../sql/sql';
import { withinSizeLimit } from '../size-limit';
import { allTextOrAllBytes, isBinary, isBytes, textOrBytes } from './text-or-bytes';

const defaultPadding = (value: Expression): Expression =>
  isBinary(value) ? literal(Uint8Array.of(0), BINARY) : literal(' ', STRING);

function notNegative(count: Operand<number>): Sql {
  if (typeof count.constant === 'number') return sql`${Math.max(count.constant, 0)}`;
  return sql`CASE WHEN ${count} < 0 THEN 0 ELSE ${count} END`;
}

function padBytes(bytes: Uint8Array, length: number, padding: Uint8Array, atStart: boolean): Uint8Array {
  if (length <= bytes.length || padding.length === 0) return bytes.subarray(0, Math.max(length, 0));
  const filler = Buffer.alloc(length - bytes.length, padding);
  return Buffer.concat(atStart ? [filler, bytes] : [bytes, filler]);
}

function definePad(name: 'lpad' | 'rpad', where: string, padded: string): ScalarFunction {
  return defineFunction({
    name,
    doc: `Brings a string or binary data to a length, by padding its ${where} or cutting off its end. The default padding is spaces, or zero bytes.`,
    examples: [[`${name}('bee', 6, '.:')`, padded]],
    parameters: { str: textOrBytes, len: int, pad: optional(textOrBytes) },
    shortCircuit: 'leftToRight',

    display: ({ str, len, pad = defaultPadding(str) }) => `${name}(${str.text}, ${len.text}, ${pad.text})`,
    coerce(args, call) {
      const value = call.settings.get(padAsString) ? call.cast(args.str, STRING) : args.str;
      const [str, pad] = allTextOrAllBytes([value, args.pad ?? defaultPadding(value)], call);
      return { str, pad };
    },
    returns: ({ str }) => str.type,
    duckdb({ str, len: wanted, pad = str }, call) {
      const len = withinSizeLimit(wanted, call);
      if (isBytes(str) && isBytes(pad)) {
        return call.javascript([str, len, pad], BINARY, (...values) => padBytes(...values, name === 'lpad'));
      }
      const full = sql`${word(name)}(${str}, ${notNegative(len)}, ${pad})`;
      return pad.constant ? full : sql`CASE WHEN ${pad} = '' THEN left(${str}, ${notNegative(len)}) ELSE ${full} END`;
    },
  });
}

export const lpad = definePad('lpad', 'start', '.:.bee');
export const rpad = definePad('rpad', 'end', 'bee.:.');

export const repeat = defineFunction({
  name: 'repeat',
  doc: 'A string repeated a number of times, up to 250 MB.',
  examples: [["repeat('bz', 3)", 'bzbzbz']],
  parameters: { str: string, n: int },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb: ({ str, n }, call) => sql`repeat(${str}, ${withinSizeLimit(n, call, sql`strlen(${str}) * ${n}`)})`,
});

export const space = defineFunction({
  name: 'space',
  doc: 'A string of so many spaces.',
  examples: [["concat('[', space(3), ']')", '[   ]']],
  parameters: { n: int },
  returns: () => STRING,
  duckdb: ({ n }, call) => sql`repeat(' ', ${withinSizeLimit(n, call)})`,
});
