import type { TimeZone } from '../time-zone';
import { findTimeZone, MAX_OFFSET, offsetZone } from '../time-zone';
import { matchZoneName } from './zone-names';

/** The result of parsing: a wall time, and the zone if the text names one. */
export interface ParsedTime {
  readonly wall: bigint;
  readonly zone?: TimeZone;
}

/** `sessionZone` decides between zones that share a name. */
export type TimeParser = (text: string, sessionZone?: TimeZone) => ParsedTime | undefined;

/** Values by pattern letter. */
export type Fields = ReadonlyMap<string, number>;

/** A text being parsed, and what it has yielded so far. Each method moves on only if it finds what it looks for. */
export class Scanner {
  position = 0;
  /** Values by pattern letter. */
  fields = new Map<string, number>();
  zone?: TimeZone;
  /** Whether the zone's name was its daylight-saving one. Absent if the name does not show that. */
  isDaylight?: boolean;

  constructor(
    readonly text: string,
    private readonly preferredZone?: TimeZone,
  ) {}

  /** How many digits follow, up to a limit. */
  countDigits(limit: number): number {
    let count = 0;
    for (; count < limit; count++) {
      const code = this.text.charCodeAt(this.position + count);
      if (!(code >= 0x30 && code <= 0x39)) break;
    }
    return count;
  }

  take(length: number): string {
    return this.text.slice(this.position, (this.position += length));
  }

  accept(expected: string): boolean {
    if (!this.text.startsWith(expected, this.position)) return false;
    this.position += expected.length;
    return true;
  }

  acceptIgnoringCase(expected: string): boolean {
    const found = this.text.slice(this.position, this.position + expected.length);
    return (found === expected || found.toLowerCase() === expected.toLowerCase()) && this.accept(found);
  }

  /** The index of the name that follows, or -1. */
  acceptName(names: readonly string[]): number {
    return names.findIndex((name) => this.acceptIgnoringCase(name));
  }

  /** `form` is sticky. Its groups are the sign, hours, minutes and seconds; with none of them the offset is zero. */
  acceptOffset(form: RegExp): boolean {
    form.lastIndex = this.position;
    const [found, sign, hours = 0, minutes = 0, seconds = 0] = form.exec(this.text) ?? [];
    const size = +hours * 3600 + +minutes * 60 + +seconds;
    if (found === undefined || size > MAX_OFFSET) return false;
    return this.#acceptZone(offsetZone(sign === '-' ? 0 - size : size), found.length);
  }

  acceptRegion(): boolean {
    const [candidate = ''] = /^[A-Za-z]+\/[\w/+-]{1,30}/.exec(this.text.slice(this.position)) ?? [];
    for (let length = candidate.length; candidate.lastIndexOf('/', length - 1) > 0; length--) {
      const zone = findTimeZone(candidate.slice(0, length));
      if (zone) return this.#acceptZone(zone, length);
    }
    return false;
  }

  acceptZoneName(full: boolean, { isLegacy = false } = {}): boolean {
    const found = matchZoneName(this.text, this.position, full, isLegacy, this.preferredZone);
    this.isDaylight = found?.isDaylight;
    return found !== undefined && this.#acceptZone(found.zone, found.length);
  }

  #acceptZone(zone: TimeZone, length: number): true {
    this.zone = zone;
    this.position += length;
    return true;
  }
}
