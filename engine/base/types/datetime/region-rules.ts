import { DAYS_PER_CYCLE, daysFromDate, SECONDS_PER_DAY } from './calendar';

/** A change of a region's clocks. Times are seconds since the epoch, and offsets are seconds ahead of UTC. */
export interface Transition {
  readonly at: number;
  readonly before: number;
  readonly after: number;
}

interface Period {
  readonly firstOffset: number;
  readonly transitions: readonly Transition[];
}

/** About six days. No region has changed its clocks twice in less. */
export const SHORTEST_TRANSITION_GAP = 2 ** 19;
/** About a year. */
const PERIOD_SECONDS = 2 ** 25;
const CYCLE_SECONDS = DAYS_PER_CYCLE * SECONDS_PER_DAY;
/** Before this, every region keeps its local mean time. */
const HISTORY_START = daysFromDate(1800, 1, 1) * SECONDS_PER_DAY;
/** From this on, only yearly rules apply, and they repeat with the calendar. */
const HISTORY_END = daysFromDate(2100, 1, 1) * SECONDS_PER_DAY;
const FIRST_PERIOD = Math.floor(HISTORY_START / PERIOD_SECONDS);
const PERIOD_COUNT = Math.ceil((HISTORY_END + CYCLE_SECONDS) / PERIOD_SECONDS) - FIRST_PERIOD;

/** Intl does not give an alias's exact spelling. A capital inside a word is wrong, except in these few names. */
const hasStrayCapital = (alias: string): boolean =>
  /[a-z][A-Z]|[A-Z]{2}[a-z]/.test(alias.replace(/ComodRivadavia|DeNoronha|EasterIsland|Baja(Norte|Sur)|SystemV/, ''));

/** A region's offsets from Node's own zone database. Asking it is slow, so each year's changes are found once. */
export class RegionRules {
  readonly #periods = new Array<Period | undefined>(PERIOD_COUNT).fill(undefined);

  private constructor(private readonly format: Intl.DateTimeFormat) {}

  static find(id: string): RegionRules | undefined {
    if (!/^[A-Z][\w+-]+(\/[A-Z][\w+-]*)*$/.test(id)) return undefined;
    try {
      const format = new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset', year: 'numeric' });
      // Unlike Intl, Java minds the case of an id.
      const known = format.resolvedOptions().timeZone;
      const isMiscased = known !== id && (known.toLowerCase() === id.toLowerCase() || hasStrayCapital(id));
      return isMiscased ? undefined : new RegionRules(format);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  offsetAt(epochSecond: number): number {
    const second =
      epochSecond > HISTORY_END
        ? HISTORY_END + ((epochSecond - HISTORY_END) % CYCLE_SECONDS)
        : Math.max(epochSecond, HISTORY_START);
    const { firstOffset, transitions } = this.#period(Math.floor(second / PERIOD_SECONDS));
    let offset = firstOffset;
    for (const { at, after } of transitions) if (at <= second) offset = after;
    return offset;
  }

  /** In a gap or an overlap, the offset from before it applies, unless `preferred` is the offset after the overlap. */
  offsetOfWallTime(second: number, preferred?: number): number {
    const before = this.offsetAt(second - SECONDS_PER_DAY);
    const after = this.offsetAt(second + SECONDS_PER_DAY);
    if (before === after) return before;
    const fits = (offset: number): boolean => this.offsetAt(second - offset) === offset;
    return fits(after) && (after === preferred || !fits(before)) ? after : before;
  }

  /** The changes between two times of recorded history. */
  transitionsBetween(start: number, end: number): Transition[] {
    const found: Transition[] = [];
    for (let index = Math.floor(start / PERIOD_SECONDS); index * PERIOD_SECONDS < end; index++) {
      found.push(...this.#period(index).transitions.filter(({ at }) => at > start && at < end));
    }
    return found;
  }

  #period(index: number): Period {
    return (this.#periods[index - FIRST_PERIOD] ??= this.#findPeriod(index * PERIOD_SECONDS));
  }

  #findPeriod(start: number): Period {
    const firstOffset = this.#lookUp(start);
    const transitions: Transition[] = [];
    let before = firstOffset;
    for (let end = start + SHORTEST_TRANSITION_GAP; end <= start + PERIOD_SECONDS; end += SHORTEST_TRANSITION_GAP) {
      const after = this.#lookUp(end);
      if (after === before) continue;
      let at = end;
      for (let step = SHORTEST_TRANSITION_GAP / 2; step >= 1; step /= 2) {
        if (this.#lookUp(at - step) === after) at -= step;
      }
      transitions.push({ at, before, after });
      before = after;
    }
    return { firstOffset, transitions };
  }

  #lookUp(epochSecond: number): number {
    const text = this.format.format(epochSecond * 1000);
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
    const size = +hours * 3600 + +minutes * 60 + +seconds;
    return sign === '-' ? -size : size;
  }
}
