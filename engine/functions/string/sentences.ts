import { reserveHeap } from '../../base/heap-budget';
import { arrayOf, STRING } from '../../base/types/data-type';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { string, withDefault } from '../../plan/parameters';

// These follow the default rules of Java's BreakIterator, which differ from Unicode's and so from Intl.Segmenter's.
const SPACE = String.raw`\t\r\f\n\u2028\p{Zs}`;
const CLOSING = String.raw`\p{Pe}\p{Pf}"'`;
const PERIOD = String.raw`.\uff0e`;
const TERMINATOR = String.raw`!?\u3002\uff01\uff1f`;
const OPENING = String.raw`["']|[^\p{L}\p{N}\p{Mn}\p{Me}\p{Cf},\u2029${SPACE}${CLOSING}${TERMINATOR}${PERIOD}]`;

const AWAITING_LETTER = String.raw`[${PERIOD}][${PERIOD}${CLOSING}]*(?:[${SPACE}]+|(?!["']))(?:${OPENING})+`;

/** Where the text ends while Java still looks for the next sentence's first letter, it goes back to before the period. */
const LOOSE_END = String.raw`(?=[${PERIOD}][^\p{L}\p{N},\u2029${TERMINATOR}]*$(?<=${AWAITING_LETTER}))`;

const SENTENCE_ENDS = [
  LOOSE_END,
  String.raw`[${TERMINATOR}][${TERMINATOR}${PERIOD}${CLOSING}]*[${SPACE}]*\u2029?`,
  String.raw`[${PERIOD}][${PERIOD}${CLOSING}]*(?:[${SPACE}]{2,}(?=\p{L})|[${SPACE}](?=\p{L})(?!\p{Ll})|[${SPACE}]*(?=(?:${OPENING})+\p{L}))`,
  String.raw`[\u0964\u0965][${SPACE}]*|\u2029|$`,
];
const SENTENCE = new RegExp(`${LOOSE_END}.|(?=.).*?(?:${SENTENCE_ENDS.join('|')})`, 'gsu');

const KANJI = String.raw`\u3005\u4e00-\u9fa5\uf900-\ufa2d`;
const KANA_MARKS = String.raw`\u3099-\u309c\u30fb\u30fc`;
const KATAKANA = String.raw`\u30a1-\u30fa\u30fd\u30fe`;
const HIRAGANA = String.raw`\u3041-\u3094\u309d\u309e`;
const MARKS = String.raw`[\p{Mn}\p{Me}\p{Cf}]*`;
const LETTERS = String.raw`(?:(?![${KANA_MARKS}${KANJI}${KATAKANA}${HIRAGANA}])[\p{L}\p{Mc}]${MARKS})+`;
const DIGITS = String.raw`(?:\p{N}${MARKS})+`;
const WORD = String.raw`${LETTERS}(?:[\p{Pd}\p{Pc}\u2027"'.]${LETTERS})*[\u0964\u0965]?`;
const NUMBER = String.raw`${DIGITS}(?:["',\u066b.]${DIGITS})*`;

const TOKENS = [
  String.raw`(?:(?!\u00a2)[\p{Sc}#.](?=\p{N}))?(?:${WORD}|${NUMBER})+(?:(?<=\p{N})[%&\u00a2\u066a\u2030\u2031])?`,
  `[${KANA_MARKS}${KATAKANA}]+|[${KANA_MARKS}${HIRAGANA}]+|[${KANJI}]+`,
];
const TOKEN = new RegExp(TOKENS.join('|'), 'gu');

/** The heap that even the shortest non-empty array takes. */
const LIST_BYTES = 256;

function wordsOf(sentence: string): string[] {
  reserveHeap(LIST_BYTES);
  return (sentence.match(TOKEN) ?? []).filter((token) => /[\p{L}\p{Nd}]/u.test(token[0]));
}

export const sentences = defineFunction({
  name: 'sentences',
  doc: 'Splits a text into sentences, and each sentence into words. The same rules serve every language, so Thai is not split into words.',
  examples: [["sentences('Mind the hive! Bees sting.')", '[["Mind","the","hive"],["Bees","sting"]]']],
  parameters: {
    str: string,
    lang: withDefault(string, literal('', STRING)),
    country: withDefault(string, literal('', STRING)),
  },
  returns: () => arrayOf(arrayOf(STRING)),
  duckdb: ({ str }, call) => call.javascript([str], call.type, (text) => (text.match(SENTENCE) ?? []).map(wordsOf)),
});
