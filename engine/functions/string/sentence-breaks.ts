// Where Java's BreakIterator ends a sentence. Its rules differ from Unicode's, and so from Intl.Segmenter's.

/** A character is of the first class that it matches, and otherwise `opening`: a bracket, a dash or a symbol. */
const CLASSES = [
  ['lowerCase', /\p{Ll}/u],
  ['letter', /\p{L}/u],
  ['space', /[\t\r\f\n\u2028\p{Zs}]/u],
  ['digitOrComma', /[\p{N},]/u],
  ['period', /[.\uff0e]/u],
  ['terminator', /[!?\u3002\uff01\uff1f]/u],
  ['quote', /["']/u],
  ['closing', /[\p{Pe}\p{Pf}]/u],
  ['danda', /[\u0964\u0965]/u],
  ['paragraph', /\u2029/u],
  ['ignored', /[\p{Mn}\p{Me}\p{Cf}]/u],
] as const;

type CharacterClass = (typeof CLASSES)[number][0] | 'opening';

const classOf = (character: string): CharacterClass =>
  CLASSES.find(([, pattern]) => pattern.test(character))?.[0] ?? 'opening';

/** What has just been read. */
type State =
  | 'text'
  | 'period'
  | 'space'
  | 'spaces'
  | 'quote'
  | 'opening'
  | 'onlyOpenings'
  | 'terminator'
  | 'terminatorSpace'
  | 'danda'
  | 'paragraph';

/** `confirmed` means that the last period did end a sentence. A character that has no move stops the search. */
type Moves = Partial<Record<CharacterClass, State | 'confirmed'>>;

const on = (classes: readonly CharacterClass[], next: State | 'confirmed'): Moves =>
  Object.fromEntries(classes.map((name) => [name, next]));

const OPENINGS = ['quote', 'opening', 'danda'] as const;
const LETTERS_CONFIRM = on(['lowerCase', 'letter'], 'confirmed');
const IN_TEXT: Moves = {
  ...on(['lowerCase', 'letter', 'space', 'digitOrComma', 'quote', 'closing', 'opening'], 'text'),
  period: 'period',
  terminator: 'terminator',
  danda: 'danda',
  paragraph: 'paragraph',
};
const AFTER_PERIOD: Moves = { space: 'space', quote: 'quote', closing: 'period' };
const AFTER_TERMINATOR: Moves = { space: 'terminatorSpace', paragraph: 'paragraph' };

const MOVES: Record<State, Moves> = {
  text: IN_TEXT,
  period: { ...IN_TEXT, ...on(OPENINGS, 'opening'), ...AFTER_PERIOD },
  space: { ...IN_TEXT, ...on(OPENINGS, 'opening'), letter: 'confirmed', space: 'spaces' },
  spaces: { ...IN_TEXT, ...LETTERS_CONFIRM, ...on(OPENINGS, 'onlyOpenings'), space: 'spaces' },
  quote: { ...IN_TEXT, ...LETTERS_CONFIRM, ...on(OPENINGS, 'onlyOpenings'), ...AFTER_PERIOD },
  opening: { ...IN_TEXT, ...LETTERS_CONFIRM, ...on(OPENINGS, 'opening') },
  onlyOpenings: { ...LETTERS_CONFIRM, ...on(OPENINGS, 'opening') },
  terminator: { ...on(['period', 'terminator', 'quote', 'closing'], 'terminator'), ...AFTER_TERMINATOR },
  terminatorSpace: AFTER_TERMINATOR,
  danda: { space: 'danda' },
  paragraph: {},
};

/** The sentence reaches at least as far as these states. */
const ENDS = new Set<State>(['text', 'terminator', 'terminatorSpace', 'danda', 'paragraph']);
/** It ends at the last of these, if the right letter follows. */
const MAY_END = new Set<State>(['period', 'space', 'spaces', 'quote']);

function endOfSentence(text: string, start: number): number {
  let state: State = 'text';
  let [end, possibleEnd] = [0, 0];
  for (let position = start; position < text.length;) {
    const character = String.fromCodePoint(text.codePointAt(position) ?? 0);
    position += character.length;
    end ||= position;
    const found = classOf(character);
    const next: Moves[CharacterClass] = found === 'ignored' ? state : MOVES[state][found];
    if (next === undefined) return end;
    if (next === 'confirmed') return possibleEnd;
    state = next;
    if (ENDS.has(state)) end = position;
    if (MAY_END.has(state)) possibleEnd = position;
  }
  return possibleEnd === text.length ? possibleEnd : end;
}

export function* sentencesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const end = endOfSentence(text, start);
    yield text.slice(start, end);
    start = end;
  }
}
