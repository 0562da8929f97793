import { SqlError } from '../base/errors/sql-error';
import { ELEMENT_BYTES, reserveHeap } from '../base/heap-budget';
import { anchorHolds, stepBack } from './anchors';
import type { CaseFolding } from './case-folding';
import { foldCase } from './case-folding';
import type { CodePointSet } from './code-point-set';
import { has } from './code-point-set';
import type { Look, Regex, RegexNode, Repeat } from './tree';
import { lengthBounds } from './tree';

/** A few hundredths of a second. */
export const MAIN_THREAD_STEPS = 5_000_000;

/** The steps that one or more searches may take together. */
export class StepBudget {
  spent = 0;

  constructor(
    readonly limit = MAIN_THREAD_STEPS,
    /** The setting that gave the limit. */
    readonly key?: string,
  ) {}
}

/** Whether the rest of the expression matches from a position. */
type Step = (position: number) => boolean;

export interface Match {
  /** In UTF-16 units. */
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group that took part in it. */
  readonly groups: readonly (string | undefined)[];
}

/**
 * Matches by backtracking, as Java does. JavaScript's RegExp will not do: it forgets groups between rounds of a loop,
 * lets a reference to an unset group succeed, has no atomic groups or local flags, and cannot be stopped.
 */
export class Matcher {
  readonly #first: Step;
  /** The start and end of each group, or -1. */
  readonly #bounds: number[];
  #text = '';
  #previousEnd = 0;
  #budget = new StepBudget();

  constructor(readonly regex: Regex) {
    this.#bounds = new Array<number>(2 * regex.groupCount + 2).fill(-1);
    this.#first = this.#group(0, regex.root, () => true);
  }

  /** The matches in a text, from the left and up to a limit. */
  findAll(text: string, limit = Infinity, budget?: StepBudget): Match[] {
    const matches: Match[] = [];
    this.eachMatch(text, (match) => matches.push(match), limit, budget);
    return matches;
  }

  /** Like `findAll`, but keeps none of them, and says how many there were. */
  eachMatch(text: string, visit: (match: Match) => void, limit = Infinity, budget = new StepBudget()): number {
    [this.#text, this.#previousEnd, this.#budget] = [text, 0, budget];
    let count = 0;
    try {
      for (let from = 0; count < limit; count++) {
        const match = this.#find(from);
        if (!match) break;
        // The visitor may keep a value for each.
        reserveHeap(ELEMENT_BYTES * this.#bounds.length);
        visit(match);
        this.#previousEnd = match.end;
        from = match.end > match.start ? match.end : match.end + 1;
      }
    } finally {
      // Drops the text, since matchers are cached and texts can be large.
      this.#text = '';
    }
    return count;
  }

  #find(from: number): Match | undefined {
    const [text, bounds] = [this.#text, this.#bounds.fill(-1)];
    try {
      let start = from;
      while (start <= text.length && !this.#first(start)) start += widthOf(text.codePointAt(start) ?? 0);
      if (start > text.length) return undefined;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new SqlError('REGEX_TOO_COMPLEX', { cause: 'a group repeats too many times on one value' });
    }
    const groups = [];
    for (let slot = 0; slot < bounds.length; slot += 2) {
      groups.push(bounds[slot] < 0 ? undefined : text.slice(bounds[slot], bounds[slot + 1]));
    }
    return { start: bounds[0], end: bounds[1], groups };
  }

  #compile(node: RegexNode, next: Step): Step {
    switch (node.kind) {
      case 'set':
        return (position) => {
          const after = this.#advance(node.set, position);
          return this.#spend() && after >= 0 && next(after);
        };
      case 'sequence':
        return node.items.reduceRight((rest: Step, item) => this.#compile(item, rest), next);
      case 'alternation': {
        const choices = node.items.map((item) => this.#compile(item, next));
        return (position) => this.#spend() && choices.some((choice) => choice(position));
      }
      case 'group':
        return this.#group(node.index, node.body, next);
      case 'repeat':
        return node.body.kind === 'set' ? this.#run(node, node.body.set, next) : this.#loop(node, next);
      case 'atomic': {
        let end = 0;
        const body = this.#compile(node.body, (position) => (end = position) >= 0);
        return (position) => body(position) && next(end);
      }
      case 'look': {
        const holds = node.behind ? this.#lookBehind(node) : this.#compile(node.body, () => true);
        return (position) => holds(position) !== node.negated && next(position);
      }
      case 'backreference':
        return this.#backreference(node.index, node.folding, next);
      case 'anchor':
        return (position) => anchorHolds(node, this.#text, position, this.#previousEnd) && next(position);
    }
  }

  /** The position after the next character if that is in the set, or else -1. */
  #advance(set: CodePointSet, position: number): number {
    const codePoint = this.#text.codePointAt(position);
    return codePoint !== undefined && has(set, codePoint) ? position + widthOf(codePoint) : -1;
  }

  #spend(): true {
    if (++this.#budget.spent <= this.#budget.limit) return true;
    const { limit, key } = this.#budget;
    throw new SqlError('REGEX_TOO_COMPLEX', { cause: `it takes more than ${limit} steps${key ? ` (${key})` : ''}` });
  }

  #group(index: number, body: RegexNode, next: Step): Step {
    const [bounds, slot] = [this.#bounds, 2 * index];
    let opened = -1;
    const inside = this.#compile(body, (position) => {
      const [start, end] = [bounds[slot], bounds[slot + 1]];
      bounds[slot] = opened;
      bounds[slot + 1] = position;
      if (next(position)) return true;
      bounds[slot] = start;
      bounds[slot + 1] = end;
      return false;
    });
    return (position) => {
      const outer = opened;
      opened = position;
      const matched = inside(position);
      opened = outer;
      return matched;
    };
  }

  /** Repeats one character, with no recursion. */
  #run({ min, max, lazy }: Repeat, set: CodePointSet, next: Step): Step {
    return (start) => {
      let [position, count] = [start, 0];
      for (; this.#spend(); count++) {
        if (lazy && count >= min && next(position)) return true;
        const after = count < max ? this.#advance(set, position) : -1;
        if (after < 0) break;
        position = after;
      }
      for (; !lazy && count >= min; count--) {
        if (next(position)) return true;
        position = Math.max(start, stepBack(this.#text, position));
      }
      return false;
    };
  }

  #loop({ body, min, max, lazy }: Repeat, next: Step): Step {
    let [rounds, roundStart] = [0, -1];
    // A round that matches nothing ends the loop.
    const round = this.#compile(body, (position) =>
      position === roundStart ? next(position) : choose(position, rounds),
    );
    const again = (position: number, done: number): boolean => {
      const [outerRounds, outerStart] = [rounds, roundStart];
      rounds = done + 1;
      roundStart = position;
      const matched = this.#spend() && round(position);
      rounds = outerRounds;
      roundStart = outerStart;
      return matched;
    };
    const choose = (position: number, done: number): boolean => {
      if (done < min) return again(position, done);
      if (done >= max) return next(position);
      return lazy ? next(position) || again(position, done) : again(position, done) || next(position);
    };
    return (position) => choose(position, 0);
  }

  #lookBehind({ body }: Look): Step {
    const [, longest] = lengthBounds(body);
    let target = 0;
    const reachesTarget = this.#compile(body, (position) => position === target);
    return (position) => {
      target = position;
      for (let [start, length] = [position, 0]; start >= 0 && length <= longest; length++) {
        if (this.#spend() && reachesTarget(start)) return true;
        start = stepBack(this.#text, start);
      }
      return false;
    };
  }

  #backreference(index: number, folding: CaseFolding, next: Step): Step {
    return (position) => {
      const [text, start = -1, end] = [this.#text, this.#bounds.at(2 * index), this.#bounds[2 * index + 1]];
      if (start < 0 || position + end - start > text.length) return false;
      const folded = (at: number): number => foldCase(text.codePointAt(at) ?? 0, folding);
      for (let at = start; at < end; at += widthOf(text.codePointAt(at) ?? 0)) {
        if (this.#spend() && folded(at) !== folded(position + at - start)) return false;
      }
      return next(position + end - start);
    };
  }
}

const widthOf = (codePoint: number): number => (codePoint > 0xffff ? 2 : 1);
