import type { ConditionName } from '../base/errors/catalogue';
import { SqlError } from '../base/errors/sql-error';
import type { RestartCause } from '../base/restarts';
import { ansiEnabled } from '../base/settings/definitions/language';
import type { Settings } from '../base/settings/settings';
import type { Sql } from '../sql/sql';
import { isValueError } from './failures';

/** The errors with which a fast form gives up, besides DuckDB's own errors about a value. */
const FAST_FORM_LIMITS = new Set<ConditionName>(['DATETIME_OVERFLOW', 'REGEX_TOO_COMPLEX']);

/** These would recur with the exact forms too, even when a kernel raised them. */
const RESOURCE_LIMITS = new Set<ConditionName>(['OUT_OF_MEMORY', 'OUT_OF_DISK_SPACE']);

const isOneOf = (conditions: ReadonlySet<ConditionName>, error: unknown): boolean =>
  error instanceof SqlError && conditions.has(error.condition as ConditionName);

/**
 * Aborts a run before it computes anything: it has taken fast forms, and side effects would prevent a later restart.
 */
class SideEffectsAhead extends Error {}

/**
 * Chooses between fast and exact forms for one run, and knows which failures another run would avoid.
 * A fast form is taken only where its failure can be mended by starting again: in a first run that has no side
 * effects, and in a part of the query that is complete before the first row leaves.
 */
export class Forms {
  /** Whether the part of the query that is being lowered may still be computing after rows have left. */
  isStreaming = false;
  #allowsFast: boolean;
  #hasSideEffects = false;
  #tookFast = false;
  #trustsRange = false;
  /** Arguments that may fail, and that are computed even in the rows where Spark skips them. */
  readonly #eagerArguments: Sql[] = [];
  readonly #origins = new Map<unknown, Sql>();
  readonly #restartTests: { readonly cause: RestartCause; readonly passes: (error: unknown) => boolean }[] = [];

  constructor(
    private readonly settings: Settings,
    /** Why the run before this one was given up. */
    readonly restartedFor?: RestartCause,
  ) {
    this.#allowsFast = restartedFor === undefined;
  }

  get hasSideEffects(): boolean {
    return this.#hasSideEffects;
  }

  get isFast(): boolean {
    return this.#allowsFast && !this.isStreaming;
  }

  /** Whether a fast form has been taken that goes wrong at the ends of the range of dates. */
  get dependsOnRange(): boolean {
    return this.#tookFast || this.#trustsRange;
  }

  takeFast(): boolean {
    this.#tookFast ||= this.isFast;
    return this.isFast;
  }

  /** `takeFast` for a form that never fails, and is wrong only at the ends of the range of dates. */
  trustRange(): boolean {
    this.#trustsRange ||= this.isFast;
    return this.isFast;
  }

  forgoFast(): void {
    this.#allowsFast = false;
  }

  beforeSideEffects(): void {
    const mayNeedRestart = this.dependsOnRange || this.#eagerArguments.length > 0;
    if (mayNeedRestart && !this.#hasSideEffects && !this.restartedFor) throw new SideEffectsAhead();
    this.#hasSideEffects = true;
    this.forgoFast();
  }

  /** See `Lowering.shortCircuits`. */
  shortCircuits(argument: Sql, isJoinKey = false): boolean {
    if (!argument.mayFail) return false;
    if (this.restartedFor === 'short_circuit') return true;
    // Most kernels never fail outside ANSI mode, and a guard would compute the arguments before them twice.
    const isLikelyToFail = argument.isVolatile || this.settings.get(ansiEnabled);
    const isLastRun = this.#hasSideEffects || this.restartedFor !== undefined;
    if (!isJoinKey && (isLastRun || (this.isStreaming && isLikelyToFail))) return true;
    this.#eagerArguments.push(argument);
    return false;
  }

  /** Notes which SQL brought an error about. */
  noteFailure(error: unknown, origin: Sql): void {
    this.#origins.set(error, origin);
  }

  restartIf(cause: RestartCause, passes: (error: unknown) => boolean): void {
    this.#restartTests.push({ cause, passes });
  }

  /** The reason to run again with exact forms, if that could avoid this error. Most errors would simply recur. */
  restartCause(error: unknown): RestartCause | undefined {
    if (error instanceof SideEffectsAhead) return 'side_effects';
    if (this.#hasSideEffects || isOneOf(RESOURCE_LIMITS, error)) return undefined;
    const asked = this.#restartTests.find(({ passes }) => passes(error));
    if (asked || this.restartedFor) return asked?.cause;

    const origin = this.#origins.get(error);
    if (origin && this.#eagerArguments.some((argument) => holds(argument, origin))) return 'short_circuit';
    return this.dependsOnRange && (isValueError(error) || isOneOf(FAST_FORM_LIMITS, error)) ? 'fast_form' : undefined;
  }
}

function holds(fragment: Sql, origin: Sql): boolean {
  const pending = new Set([fragment]);
  for (const { parts } of pending) {
    for (const part of parts) if (typeof part !== 'string' && part.mayFail) pending.add(part);
  }
  return pending.has(origin);
}
