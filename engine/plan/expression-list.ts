import type { Expression } from './expression';
import { childrenOf } from './expression-tree';
import { sameExpression } from './same-expression';

/** Expressions in the order in which they were added. Finding one does not take longer as the list grows. */
export class ExpressionList {
  readonly #all: Expression[] = [];
  readonly #positionsByHash = new Map<number, number[]>();

  constructor(
    expressions: readonly Expression[] = [],
    /** It must be false for expressions with different children, since those hash differently. */
    private readonly isSame: (known: Expression, sought: Expression) => boolean = sameExpression,
  ) {
    for (const expression of expressions) this.push(expression);
  }

  get all(): readonly Expression[] {
    return this.#all;
  }

  /** The position of the first that is the same, or -1. */
  indexOf(expression: Expression): number {
    const candidates = this.#positionsByHash.get(hashOf(expression));
    return candidates?.find((position) => this.isSame(this.#all[position], expression)) ?? -1;
  }

  /** Returns its position. */
  push(expression: Expression): number {
    const [position, hash] = [this.#all.push(expression) - 1, hashOf(expression)];
    if (!this.#positionsByHash.get(hash)?.push(position)) this.#positionsByHash.set(hash, [position]);
    return position;
  }
}

/** Hashes are cached, since every node of a tree may be looked up. */
const hashes = new WeakMap<Expression, number>();
const HASHED_CHARACTERS = 256;

/** It ignores the order of arguments, and lambdas, as these may differ between expressions that are the same. */
function hashOf(expression: Expression): number {
  if (expression.kind === 'column') return scramble(expression.column.id);
  if (expression.kind === 'lambda') return 0;
  if (expression.kind === 'literal') {
    const text = typeof expression.value === 'object' ? '' : String(expression.value).slice(0, HASHED_CHARACTERS);
    return [...text].reduce((hash, character) => scramble(hash + character.charCodeAt(0)), 0);
  }
  let hash = hashes.get(expression);
  if (hash === undefined) {
    hash = 0;
    for (const child of childrenOf(expression)) hash += hashOf(child);
    hashes.set(expression, (hash = scramble(hash + 1)));
  }
  return hash;
}

const scramble = (number: number): number => Math.imul(number ^ (number >>> 15), 0x9e3779b1);
