import { SqlError } from '../base/errors/sql-error';
import type { CodePointSet } from './code-point-set';
import { complement, setMatching, setOf } from './code-point-set';

export const LINE_TERMINATORS = '\n\r\u0085\u2028\u2029';
export const VERTICAL_SPACE = setOf('\n-\r\u0085\u2028\u2029');
const HORIZONTAL_SPACE = setOf(' \t\u00a0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000');

const CASED = '\\p{Lowercase}\\p{Uppercase}\\p{Lt}';
const CASED_LETTER = '\\p{LC}';
const INVISIBLE = '\\p{Cc}\\p{Cs}\\p{Cn}';

/** Each POSIX class: its ASCII members, and its members under `(?U)` as a JavaScript class. */
const POSIX_CLASSES = new Map<string, readonly [ascii: string, unicode: string]>([
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['ASCII', ['\0-\x7f', '\\p{ASCII}']],
  ['Alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['Digit', ['0-9', '\\p{Nd}']],
  ['Alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['Punct', ['!-/:-@[-`{-~', '\\p{P}']],
  ['Graph', ['!-~', `^\\p{Z}${INVISIBLE}`]],
  ['Print', [' -~', `^\\p{Zl}\\p{Zp}${INVISIBLE}`]],
  ['Blank', [' \t', '\\p{Zs}\\t']],
  ['Cntrl', ['\0-\x1f\x7f', '\\p{Cc}']],
  ['XDigit', ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}']],
  ['Space', [' \t-\r', '\\p{White_Space}']],
]);

const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';

/** What may follow `Is`, in upper case and without underscores. */
const BINARY_PROPERTIES = new Map([
  ...[...POSIX_CLASSES].map(([name, [, unicode]]) => [name.toUpperCase(), unicode] as const),
  ...['Alphabetic', 'Assigned', 'Ideographic', 'Letter', 'Lowercase', 'Uppercase', 'Punctuation', 'Control']
    .concat('White_Space', 'Join_Control', 'Noncharacter_Code_Point')
    .map((name) => [name.toUpperCase().replaceAll('_', ''), `\\p{${name}}`] as const),
  ['TITLECASE', '\\p{Lt}'],
  ['HEXDIGIT', '\\p{Nd}\\p{Hex_Digit}'],
  ['WORD', WORD],
]);

const JAVA_CLASSES = new Map([
  ['all', '^'],
  ['L1', '\\0-\\xff'],
  ['LD', '\\p{L}\\p{Nd}'],
  ['javaLowerCase', '\\p{Lowercase}'],
  ['javaUpperCase', '\\p{Uppercase}'],
  ['javaTitleCase', '\\p{Lt}'],
  ['javaAlphabetic', '\\p{Alphabetic}'],
  ['javaIdeographic', '\\p{Ideographic}'],
  ['javaDigit', '\\p{Nd}'],
  ['javaDefined', '\\p{Assigned}'],
  ['javaLetter', '\\p{L}'],
  ['javaLetterOrDigit', '\\p{L}\\p{Nd}'],
  ['javaSpaceChar', '\\p{Z}'],
  ['javaWhitespace', '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
  ['javaISOControl', '\\p{Cc}'],
  ['javaMirrored', '\\p{Bidi_Mirrored}'],
]);

/** V8 has no table of Unicode blocks, so only the commonly used ones are known. */
const BLOCKS = new Map([
  ['BASICLATIN', '\0-\x7f'],
  ['LATIN1SUPPLEMENT', '\x80-\xff'],
  ['LATINEXTENDEDA', '\u0100-\u017f'],
  ['LATINEXTENDEDB', '\u0180-\u024f'],
  ['COMBININGDIACRITICALMARKS', '\u0300-\u036f'],
  ['GREEK', '\u0370-\u03ff'],
  ['CYRILLIC', '\u0400-\u04ff'],
  ['ARMENIAN', '\u0530-\u058f'],
  ['HEBREW', '\u0590-\u05ff'],
  ['ARABIC', '\u0600-\u06ff'],
  ['DEVANAGARI', '\u0900-\u097f'],
  ['THAI', '\u0e00-\u0e7f'],
  ['GENERALPUNCTUATION', '\u2000-\u206f'],
  ['CURRENCYSYMBOLS', '\u20a0-\u20cf'],
  ['CJKSYMBOLSANDPUNCTUATION', '\u3000-\u303f'],
  ['HIRAGANA', '\u3040-\u309f'],
  ['KATAKANA', '\u30a0-\u30ff'],
  ['CJKUNIFIEDIDEOGRAPHS', '\u4e00-\u9fff'],
  ['HANGULSYLLABLES', '\uac00-\ud7af'],
  ['HALFWIDTHANDFULLWIDTHFORMS', '\uff00-\uffef'],
  ['EMOTICONS', '\u{1f600}-\u{1f64f}'],
]);

export interface ClassOptions {
  /** `(?U)`. */
  readonly unicode: boolean;
  readonly ignoreCase: boolean;
}

/** The set of `\d`, `\W` and their kin, if the letter names one. */
export function shorthandClass(letter: string, unicode: boolean): CodePointSet | undefined {
  if (/[DHSVW]/.test(letter)) return complement(shorthandClass(letter.toLowerCase(), unicode) ?? []);
  if (letter === 'h') return HORIZONTAL_SPACE;
  if (letter === 'v') return VERTICAL_SPACE;
  if (letter === 'w') return unicode ? setMatching(WORD) : setOf('a-zA-Z0-9_');
  if (letter !== 'd' && letter !== 's') return undefined;
  return propertyClass(letter === 'd' ? 'Digit' : 'Space', { unicode, ignoreCase: false });
}

/** The set of `\p{name}`, if Java knows the name. */
export function propertyClass(name: string, options: ClassOptions): CodePointSet | undefined {
  const [, key, value] = /^(\w+)=(.*)$/.exec(name) ?? [];
  if (key !== undefined) {
    if (/^(sc|script)$/i.test(key)) return script(value);
    if (/^(blk|block)$/i.test(key)) return block(value);
    return /^(gc|general_category)$/i.test(key) ? category(value, options) : undefined;
  }
  if (name.startsWith('In')) return block(name.slice(2));
  if (!name.startsWith('Is')) return category(name, options);
  const property = BINARY_PROPERTIES.get(name.slice(2).toUpperCase().replaceAll('_', ''));
  if (property) return unicodeClass(property, options);
  return category(name.slice(2), options) ?? script(name.slice(2));
}

function category(name: string, options: ClassOptions): CodePointSet | undefined {
  const posix = POSIX_CLASSES.get(name);
  if (posix && options.unicode) return unicodeClass(posix[1], options);
  if (posix) return setOf(options.ignoreCase && /^(Lower|Upper)$/.test(name) ? 'a-zA-Z' : posix[0]);
  if (options.ignoreCase && /^L[lut]$/.test(name)) return setMatching(CASED_LETTER);
  if (/^([LMNZCPS][a-z]?|LC)$/.test(name)) return ifKnown(`\\p{gc=${name}}`);
  const members = JAVA_CLASSES.get(name);
  return members === undefined ? undefined : unicodeClass(members, options);
}

function unicodeClass(members: string, { ignoreCase }: ClassOptions): CodePointSet {
  return setMatching(ignoreCase && /^\\p\{(Lowercase|Uppercase|Lt)\}$/.test(members) ? CASED : members);
}

function script(name: string): CodePointSet | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  return ifKnown(`\\p{Script=${name.toLowerCase().replace(/(?<=^|_)./g, (initial) => initial.toUpperCase())}}`);
}

function block(name: string): CodePointSet {
  const members = BLOCKS.get(name.toUpperCase().replace(/[ _-]/g, ''));
  if (members) return setOf(members);
  throw new SqlError('UNSUPPORTED_FEATURE', { feature: `the Unicode block ${name} in a regular expression` });
}

function ifKnown(property: string): CodePointSet | undefined {
  try {
    return setMatching(property);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
