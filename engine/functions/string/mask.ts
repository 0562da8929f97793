import { SqlError } from '../../base/errors/sql-error';
import { STRING } from '../../base/types/data-type';
import type { Expression } from '../../plan/expression';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import type { Parameter } from '../../plan/parameters';
import { constantOnly, strict, string, withDefault } from '../../plan/parameters';

const maskCharacter = (fallback: string | null): Parameter<string, 'required'> =>
  withDefault(constantOnly(strict(string)), literal(fallback, STRING));

const isTooLongOrEmpty = (argument: Expression): boolean =>
  argument.kind === 'literal' && typeof argument.value === 'string' && [...argument.value].length !== 1;

export const mask = defineFunction({
  name: 'mask',
  doc: 'Hides a string behind one character each for capitals, small letters, digits and the rest. NULL leaves that kind as it is.',
  examples: [
    ["mask('Hive-42')", 'Xxxx-nn'],
    ["mask('Hive-42', digitChar => NULL, otherChar => '*')", 'Xxxx*42'],
  ],
  parameters: {
    str: strict(string),
    upperChar: maskCharacter('X'),
    lowerChar: maskCharacter('x'),
    digitChar: maskCharacter('n'),
    otherChar: maskCharacter(null),
  },
  returns({ str, ...masks }, call) {
    const [parameter] = Object.entries(masks).find(([, argument]) => isTooLongOrEmpty(argument)) ?? [];
    if (parameter) throw new SqlError('DATATYPE_MISMATCH.INPUT_SIZE_NOT_ONE', { call: call.text, parameter });
    return STRING;
  },
  duckdb({ str, upperChar, lowerChar, digitChar, otherChar }, call) {
    // Spark goes by UTF-16 units, so a character outside the basic plane is masked as two "other" characters.
    const maskOf = (unit: string): string | null | undefined => {
      if (/\p{Lu}/u.test(unit)) return upperChar.constant;
      if (/\p{Ll}/u.test(unit)) return lowerChar.constant;
      return /\p{Nd}/u.test(unit) ? digitChar.constant : otherChar.constant;
    };
    return call.javascript([str], STRING, (text) => text.replace(/./gs, (unit) => maskOf(unit) ?? unit));
  },
});
