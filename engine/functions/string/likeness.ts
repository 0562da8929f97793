import { distance } from 'fastest-levenshtein';
import { BOOLEAN, INT, STRING } from '../../base/types/data-type';
import { defineFunction } from '../../plan/function-definition';
import { int, optional, strict, string } from '../../plan/parameters';
import { isAscii } from '../../sql/ascii';
import { sql } from '../../sql/sql';
import { unlessNull } from '../null-guard';

/** The library compares UTF-16 units, so each distinct code point is first given a unit of its own. */
function editDistance(left: string, right: string): number {
  const units = new Map<string, string>();
  const unitOf = (character: string): string => {
    const unit = units.get(character) ?? String.fromCharCode(units.size);
    units.set(character, unit);
    return unit;
  };
  return distance(left.replace(/./gsu, unitOf), right.replace(/./gsu, unitOf));
}

export const levenshtein = defineFunction({
  name: 'levenshtein',
  doc: 'The fewest characters to insert, delete or replace to turn one string into another. Past the threshold, it is -1.',
  examples: [
    ["levenshtein('drone', 'crown')", '3'],
    ["levenshtein('drone', 'crown', 2)", '-1'],
  ],
  parameters: { left: string, right: string, threshold: optional(int) },
  shortCircuit: 'leftToRight',
  returns: () => INT,
  duckdb({ left, right, threshold }, call) {
    const exact = call.javascript([left, right], INT, editDistance);
    const edits = sql`CASE WHEN ${isAscii(left)} AND ${isAscii(right)} THEN levenshtein(${left}, ${right}) ELSE ${exact} END`;
    if (!threshold) return edits;
    const tooMany = sql`(CAST(${threshold} AS BIGINT) + 1)`;
    return unlessNull([left, right, threshold], sql`coalesce(nullif(least(${edits}, ${tooMany}), ${tooMany}), -1)`);
  },
});

/** By letter from A. A vowel (0) separates equal codes; H and W (7) do not. */
const SOUNDEX_CODES = '01230127022455012623017202';

function soundexOf(text: string): string {
  if (!/^[A-Za-z]/.test(text)) return text;
  const codes = [...text].map((letter) => (/[A-Za-z]/.test(letter) ? SOUNDEX_CODES[parseInt(letter, 36) - 10] : '0'));
  const digits = (codes[0] + codes.slice(1).join('').replaceAll('7', '')).replace(/(.)\1+/g, '$1').slice(1);
  return text[0].toUpperCase() + digits.replaceAll('0', '').padEnd(3, '0').slice(0, 3);
}

export const soundex = defineFunction({
  name: 'soundex',
  doc: 'The Soundex code of an English word. A string that starts with no ASCII letter is returned as it is.',
  examples: [["soundex('Bumblebee')", 'B514']],
  parameters: { str: strict(string) },
  returns: () => STRING,
  duckdb: ({ str }, call) => call.javascript([str], STRING, soundexOf),
});

/** Unicode puts the digits of each script in a row, from zero. */
function digitValue(digit: string): number {
  const code = digit.charCodeAt(0);
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCharCode(zero - 1))) zero--;
  return (code - zero) % 10;
}

function passesLuhn(text: string): boolean {
  const units = text.split('');
  if (units.length === 0 || !units.every((unit) => /\p{Nd}/u.test(unit))) return false;
  const terms = units.reverse().map((unit, index) => digitValue(unit) * (1 + (index % 2)));
  return terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}

export const luhnCheck = defineFunction({
  name: 'luhn_check',
  doc: 'Whether a string of digits ends in a correct Luhn check digit, as card numbers do.',
  examples: [["luhn_check('4242424242424242')", 'true']],
  parameters: { str: string },
  returns: () => BOOLEAN,
  duckdb: ({ str }, call) => call.javascript([str], BOOLEAN, passesLuhn),
});
