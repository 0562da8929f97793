import { complement, EVERYTHING, setOf } from './code-point-set';
import { LINE_TERMINATORS, VERTICAL_SPACE } from './named-classes';
import { parseSet } from './parse-class';
import { PatternReader } from './pattern-reader';
import type { Anchor, Regex, RegexNode } from './tree';
import { descendants } from './tree';

const MAX_DEPTH = 500;
const MAX_COUNT = 2 ** 31 - 1;

const LINE_BREAK: RegexNode = {
  kind: 'alternation',
  items: [
    { kind: 'sequence', items: [...'\r\n'].map((character) => ({ kind: 'set', set: setOf(character) })) },
    { kind: 'set', set: VERTICAL_SPACE },
  ],
};

/** Parses the syntax of `java.util.regex.Pattern`. */
export const parseRegex = (pattern: string): Regex => new RegexParser(new PatternReader(pattern)).parse();

class RegexParser {
  readonly #groupNames = new Map<string, number>();
  #groupCount = 0;
  #depth = 0;

  constructor(private readonly reader: PatternReader) {}

  parse(): Regex {
    const root = this.#alternation();
    if (!this.reader.sees('')) this.reader.fail('a ) closes nothing');
    return { root, groupCount: this.#groupCount, groupNames: this.#groupNames };
  }

  #alternation(): RegexNode {
    const items = [this.#sequence()];
    while (this.reader.accept('|')) items.push(this.#sequence());
    return items.length === 1 ? items[0] : { kind: 'alternation', items };
  }

  #sequence(): RegexNode {
    const items: RegexNode[] = [];
    while (!['', '|', ')'].some((end) => this.reader.sees(end))) {
      const flags = this.reader.match(/\(\?([a-zA-Z-]*)\)/y);
      if (flags) this.#setFlags(flags[1]);
      else items.push(this.#quantified(this.#atom()));
    }
    return items.length === 1 ? items[0] : { kind: 'sequence', items };
  }

  #quantified(body: RegexNode): RegexNode {
    const bounds = this.#bounds();
    if (!bounds) return body;
    const lazy = this.reader.accept('?');
    const repeat: RegexNode = { kind: 'repeat', body, min: bounds[0], max: bounds[1], lazy };
    return !lazy && this.reader.accept('+') ? { kind: 'atomic', body: repeat } : repeat;
  }

  #bounds(): readonly [min: number, max: number] | undefined {
    const { reader } = this;
    if (reader.accept('?')) return [0, 1];
    if (reader.accept('*')) return [0, Infinity];
    if (reader.accept('+')) return [1, Infinity];
    if (!reader.accept('{')) return undefined;
    const [, min, max = min] = reader.match(/(\d+)(?:,(\d*))?\}/y) ?? reader.fail('a { starts no valid count');
    if (Math.max(+min, +max) > MAX_COUNT || (max !== '' && +max < +min)) reader.fail('a count is out of range');
    return [+min, max === '' ? Infinity : +max];
  }

  #atom(): RegexNode {
    const { reader } = this;
    if (reader.accept('(')) return this.#group();
    if (reader.accept('.')) {
      return { kind: 'set', set: reader.flags.has('s') ? EVERYTHING : complement(setOf(this.#terminators())) };
    }
    if (reader.accept('\\R')) return LINE_BREAK;
    // Java lets a count follow nothing at all.
    if (reader.sees('{')) return { kind: 'sequence', items: [] };
    if (reader.match(/[?*+]/y)) reader.fail('a quantifier has nothing to repeat');
    return this.#anchor() ?? this.#backreference() ?? { kind: 'set', set: parseSet(reader) };
  }

  #anchor(): Anchor | undefined {
    const { reader } = this;
    const [kind, terminators, multiline] = ['anchor' as const, this.#terminators(), reader.flags.has('m')];
    const symbol = reader.match(/[$^]|\\[AzZGbB]/y)?.[0].at(-1);
    switch (symbol) {
      case undefined:
        return undefined;
      case '^':
        return multiline ? { kind, at: 'lineStart', terminators } : { kind, at: 'start' };
      case '$':
      case 'Z':
        return { kind, at: multiline && symbol === '$' ? 'lineEnd' : 'finalLineEnd', terminators };
      case 'A':
        return { kind, at: 'start' };
      case 'z':
        return { kind, at: 'end' };
      case 'G':
        return { kind, at: 'previousMatch' };
      default:
        return { kind, at: 'wordEdge', negated: symbol === 'B', unicode: reader.flags.has('U') };
    }
  }

  #backreference(): RegexNode | undefined {
    const { reader } = this;
    const [found, digit, name] = reader.match(/\\(?:([1-9])|k<(\w+)>)/y) ?? [];
    if (found === undefined) return undefined;
    let index = digit ? +digit : (this.#groupNames.get(name) ?? reader.fail(`there is no group named ${name}`));
    // Further digits count only while they name a group that has been opened.
    while (digit) {
      const next = reader.match(/(?=(\d))/y)?.[1];
      if (next === undefined || index * 10 + +next > this.#groupCount) break;
      index = index * 10 + +reader.next();
    }
    return { kind: 'backreference', index, folding: reader.folding };
  }

  #group(): RegexNode {
    const { reader } = this;
    const outerFlags = reader.flags;
    if (++this.#depth > MAX_DEPTH) reader.fail(`groups nest more than ${MAX_DEPTH} deep`);
    const node = this.#groupContents();
    if (!reader.accept(')')) reader.fail('a ( is never closed');
    this.#depth--;
    reader.flags = outerFlags;
    return node;
  }

  #groupContents(): RegexNode {
    const { reader } = this;
    if (!reader.accept('?')) return { kind: 'group', index: ++this.#groupCount, body: this.#alternation() };
    if (reader.accept('>')) return { kind: 'atomic', body: this.#alternation() };

    const look = reader.match(/(<?)([=!])/y);
    if (look) {
      const [body, behind] = [this.#alternation(), look[1] === '<'];
      if (behind && descendants(body).some(hasNoObviousLength)) reader.fail('a lookbehind has no clear longest match');
      return { kind: 'look', body, behind, negated: look[2] === '!' };
    }

    const name = reader.match(/<([A-Za-z][A-Za-z\d]*)>/y)?.[1];
    if (name !== undefined) {
      if (this.#groupNames.has(name)) reader.fail(`two groups are named ${name}`);
      this.#groupNames.set(name, ++this.#groupCount);
      return { kind: 'group', index: this.#groupCount, body: this.#alternation() };
    }

    this.#setFlags(reader.match(/([a-zA-Z-]*):/y)?.[1] ?? reader.fail('(? starts no known kind of group'));
    return this.#alternation();
  }

  #setFlags(text: string): void {
    const [, on, off = ''] =
      /^([idmsuxU]*)(?:-([idmsuxU]*))?$/.exec(text.replaceAll('U', 'Uu')) ??
      this.reader.fail(`(?${text}) holds an unknown flag`);
    this.reader.flags = new Set([...this.reader.flags, ...on].filter((flag) => !off.includes(flag)));
  }

  #terminators(): string {
    return this.reader.flags.has('d') ? '\n' : LINE_TERMINATORS;
  }
}

function hasNoObviousLength(node: RegexNode): boolean {
  return node.kind === 'backreference' || (node.kind === 'repeat' && node.max === Infinity && node.body.kind !== 'set');
}
