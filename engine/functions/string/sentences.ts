import { reserveHeap } from '../../base/heap-budget';
import { arrayOf, STRING } from '../../base/types/data-type';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { string, withDefault } from '../../plan/parameters';
import { sentencesOf } from './sentence-breaks';

// Words follow the default rules of Java's BreakIterator, as sentences do.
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
  duckdb: ({ str }, call) => call.javascript([str], call.type, (text) => Array.from(sentencesOf(text), wordsOf)),
});
