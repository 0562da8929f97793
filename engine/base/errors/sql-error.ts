import type { ConditionName, DetailsOf } from './catalogue';
import { conditions } from './catalogue';
import type { Condition } from './condition';
import { withoutAliases } from './path-aliases';

/** A range of a statement's text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An error that a client may see. Anything else that is thrown is a fault of ours, and is only logged. */
export class SqlError<Name extends ConditionName = ConditionName> extends Error {
  readonly sqlState: string;
  readonly #details: unknown;

  constructor(
    readonly condition: Name,
    details: DetailsOf<Name>,
    public span?: Span,
  ) {
    const { sqlState, describe } = conditions[condition] as Condition<DetailsOf<Name>>;
    super(`[${condition}] ${shortened(withoutAliases(describe(details)))}`);
    this.sqlState = sqlState;
    this.#details = details;
  }

  /** The details of an error that has this condition, so that no code needs to read a message. */
  static detailsOf<Name extends ConditionName>(error: unknown, condition: Name): DetailsOf<Name> | undefined {
    return error instanceof SqlError && error.condition === condition ? (error.#details as DetailsOf<Name>) : undefined;
  }
}

/** A message may quote a value of any length, so a long one keeps only this many characters at each end. */
const KEPT_AT_EACH_END = 10_000;

const shortened = (text: string): string =>
  text.length > 2 * KEPT_AT_EACH_END ? `${text.slice(0, KEPT_AT_EACH_END)}…${text.slice(-KEPT_AT_EACH_END)}` : text;

/** Gives a position to an error that has none yet, and returns it. */
export function locate(error: unknown, span: Span | undefined): unknown {
  if (error instanceof SqlError) error.span ??= span;
  return error;
}

/** The result of a computation, or `undefined` if it fails with a `SqlError`. */
export function ifValid<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}
