import { SqlError } from '../base/errors/sql-error';
import { inAnyCase } from './case-folding';
import type { CodePointSet } from './code-point-set';
import { codePointOf, complement, intersection, union } from './code-point-set';
import { propertyClass, shorthandClass } from './named-classes';
import type { PatternReader } from './pattern-reader';

const CONTROL_ESCAPES = new Map(Object.entries({ a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 }));

/** Reads one character or escape that stands for characters: a code point, or the set of a named class. */
function parseMember(reader: PatternReader): number | CodePointSet {
  if (!reader.accept('\\')) return codePointOf(reader.next());
  const letter = reader.next();
  const digits = (expression: RegExp): RegExpExecArray =>
    reader.match(expression) ?? reader.fail(`\\${letter} lacks its digits`);
  switch (letter) {
    case '0':
      return parseInt(digits(/[0-3][0-7]{2}|[0-7]{1,2}/y)[0], 8);
    case 'x': {
      const [short, long] = digits(/[\da-f]{2}|\{([\da-f]+)\}/iy);
      const codePoint = parseInt(long ?? short, 16);
      return codePoint <= 0x10ffff ? codePoint : reader.fail(`\\x${short} is past the end of Unicode`);
    }
    case 'u': {
      const units = digits(/d[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|[\da-f]{4}/iy)[0].split('\\u');
      return codePointOf(String.fromCharCode(...units.map((unit) => parseInt(unit, 16))));
    }
    case 'c':
      return codePointOf(reader.next()) ^ 0x40;
    case 'p':
      return parseProperty(reader);
    case 'P':
      return complement(parseProperty(reader));
    case 'N':
    case 'X':
      throw new SqlError('UNSUPPORTED_FEATURE', { feature: `\\${letter} in a regular expression` });
    default:
      if (!/[A-Za-z\d]/.test(letter)) return codePointOf(letter);
      return (
        CONTROL_ESCAPES.get(letter) ??
        shorthandClass(letter, reader.flags.has('U')) ??
        reader.fail(`\\${letter} means nothing here`)
      );
  }
}

function parseProperty(reader: PatternReader): CodePointSet {
  const name = reader.match(/\{([^}]*)\}/y)?.[1] ?? reader.next();
  const options = { unicode: reader.flags.has('U'), ignoreCase: reader.flags.has('i') };
  return propertyClass(name, options) ?? reader.fail(`there is no class named ${name}`);
}

/** Reads a character, an escape or a class in brackets. */
export function parseSet(reader: PatternReader): CodePointSet {
  if (reader.accept('[')) return parseBrackets(reader);
  const member = parseMember(reader);
  return typeof member === 'number' ? inAnyCase([[member, member]], reader.folding) : member;
}

function parseBrackets(reader: PatternReader): CodePointSet {
  const negated = reader.match(/\^/y) !== undefined;
  const operands: CodePointSet[][] = [[]];
  // A bracket that comes first is a member, not the end.
  do {
    if (reader.sees('')) reader.fail('a [ is never closed');
    if (reader.accept('&&')) operands.push([]);
    else operands[operands.length - 1].push(reader.accept('[') ? parseBrackets(reader) : parseRange(reader));
  } while (!reader.accept(']'));
  const sets = operands.filter((members) => members.length > 0).map((members) => union(...members));
  if (sets.length === 0) reader.fail('&& has nothing on either side');
  const set = sets.reduce(intersection);
  return negated ? complement(set) : set;
}

function parseRange(reader: PatternReader): CodePointSet {
  const first = parseMember(reader);
  if (typeof first !== 'number') return first;
  const last = reader.sees('-') && reader.match(/-(?![[\]])/y) ? parseMember(reader) : first;
  if (typeof last !== 'number' || last < first) return reader.fail('a range of characters is out of order');
  return inAnyCase([[first, last]], reader.folding);
}
