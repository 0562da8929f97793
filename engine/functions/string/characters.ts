import { INT, STRING } from '../../base/types/data-type';
import { defineFunction } from '../../plan/function-definition';
import { bigint, string } from '../../plan/parameters';
import { isAscii } from '../../sql/ascii';
import type { ByteRewriter } from '../../sql/byte-kernels';
import { rewritingBytes } from '../../sql/byte-kernels';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { lowerCase, upperCase } from './fragments';
import { isBytes, textOrBytes } from './text-or-bytes';

const byteCount = (value: Operand): Sql => (isBytes(value) ? sql`octet_length(${value})` : sql`strlen(${value})`);

export const length = defineFunction({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  doc: 'The number of characters in a string, or of bytes in binary data.',
  examples: [["length('ruché')", '5']],
  parameters: { expr: textOrBytes },
  returns: () => INT,
  duckdb: ({ expr }) => (isBytes(expr) ? byteCount(expr) : sql`length(${expr})`),
});

export const octetLength = defineFunction({
  name: 'octet_length',
  doc: 'The number of bytes in binary data, or in a string as UTF-8.',
  examples: [["octet_length('ruché')", '6']],
  parameters: { expr: textOrBytes },
  returns: () => INT,
  duckdb: ({ expr }) => byteCount(expr),
});

export const bitLength = defineFunction({
  name: 'bit_length',
  doc: 'The number of bits in binary data, or in a string as UTF-8.',
  examples: [["bit_length('bee')", '24']],
  parameters: { expr: textOrBytes },
  returns: () => INT,
  duckdb: ({ expr }) => sql`8 * ${byteCount(expr)}`,
});

export const upper = defineFunction({
  name: 'upper',
  aliases: ['ucase'],
  doc: 'A string in upper case.',
  examples: [["upper('süß')", 'SÜSS']],
  parameters: { str: string },
  returns: () => STRING,
  duckdb: ({ str }, call) => upperCase(str, call),
});

export const lower = defineFunction({
  name: 'lower',
  aliases: ['lcase'],
  doc: 'A string in lower case.',
  examples: [["lower('Queen BEE')", 'queen bee']],
  parameters: { str: string },
  returns: () => STRING,
  duckdb: ({ str }, call) => lowerCase(str, call),
});

/** The letters whose title case is not their upper case: the Latin digraphs, Georgian, and Greek with an iota below. */
function titleCase(letter: string): string {
  const code = letter.charCodeAt(0);
  if ('ǆǉǌǳ'.includes(letter)) return String.fromCharCode(code - 1);
  if (/[ᾀ-ᾇᾐ-ᾗᾠ-ᾧ]/.test(letter)) return String.fromCharCode(code + 8);
  if ('ᾳῃῳ'.includes(letter)) return String.fromCharCode(code + 9);
  const capital = letter.toUpperCase();
  return capital.length > 1 || /[ა-ჿ]/.test(letter) ? letter : capital;
}

const ASCII = String.fromCharCode(...Array(128).keys());
/** Each ASCII character in lower case, and then each in upper case. */
const CASES = Buffer.from(ASCII.toLowerCase() + ASCII.toUpperCase());
/** The offset into `CASES` for the character after each one. A table avoids branches, which would be mispredicted. */
const CASE_AFTER = Uint8Array.from(ASCII, (character) => (character === ' ' ? ASCII.length : 0));

const capitalizeAscii: ByteRewriter = (source, start, end, target, at) => {
  for (let index = start, wanted = ASCII.length; index < end; index++) {
    const code = source[index] & 0x7f;
    target[at++] = CASES[wanted + code];
    wanted = CASE_AFTER[code];
  }
  return at;
};

export const initcap = defineFunction({
  name: 'initcap',
  doc: 'A string in lower case, but for the first letter and each one after a space.',
  examples: [["initcap('the QUEEN-bee')", 'The Queen-bee']],
  parameters: { str: string },
  returns: () => STRING,
  duckdb({ str }, call) {
    const capitalize = (text: string): string => text.toLowerCase().replace(/(?<=^| )./gs, titleCase);
    const exact = call.javascript([str], STRING, capitalize);
    const byBytes = call.javascript([str], STRING, capitalize, { wholeVector: rewritingBytes(capitalizeAscii) });
    return sql`CASE WHEN NOT ${isAscii(str)} THEN ${exact} ELSE ${byBytes} END`;
  },
});

export const ascii = defineFunction({
  name: 'ascii',
  doc: 'The code point of the first character, or 0 for the empty string.',
  examples: [["ascii('bee')", '98']],
  parameters: { str: string },
  returns: () => INT,
  duckdb: ({ str }) => sql`ascii(${str})`,
});

export const chr = defineFunction({
  name: 'chr',
  aliases: ['char'],
  doc: 'The character whose code is the number modulo 256. A negative number gives the empty string.',
  examples: [['chr(98)', 'b']],
  parameters: { expr: bigint },
  returns: () => STRING,
  duckdb: ({ expr }) => sql`CASE WHEN ${expr} < 0 THEN '' ELSE chr(CAST(${expr} & 255 AS INTEGER)) END`,
});
