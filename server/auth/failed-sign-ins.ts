import { createHash } from 'node:crypto';
import { failedSignInPeriod, maxFailedSignIns } from '../../engine/base/settings/definitions/limits';
import type { Settings } from '../../engine/base/settings/settings';
import { SignInRefused } from './password-check';

/** Past this many pairs of user and address the oldest is forgotten, so that made-up names cannot fill the memory. */
const MAX_REMEMBERED = 100_000;

/** Counts wrong passwords for each user and address together, so that nobody can lock a user out from elsewhere. */
export class FailedSignIns {
  /** The oldest comes first. */
  readonly #counts = new Map<string, { count: number; readonly untilMs: number }>();
  readonly #limit: number;
  readonly #periodMs: number;

  constructor(settings: Settings) {
    this.#limit = settings.get(maxFailedSignIns) || Infinity;
    this.#periodMs = settings.get(failedSignInPeriod);
  }

  /** Runs `check` on a password, unless there have been too many failures. */
  async guard(user: string, address: string, check: () => Promise<boolean>): Promise<boolean> {
    // LDAP ignores the case of names.
    const key = createHash('sha256').update(`${address} ${user.toLowerCase()}`).digest('base64');
    this.#refuseAtLimit(key);
    const isRight = await check();
    // Checked again, since concurrent guesses all passed the first check.
    this.#refuseAtLimit(key);
    if (isRight) return true;
    const entry = this.#counts.get(key) ?? { count: 0, untilMs: performance.now() + this.#periodMs };
    entry.count++;
    this.#counts.set(key, entry);
    return false;
  }

  #refuseAtLimit(key: string): void {
    const now = performance.now();
    for (const [oldest, { untilMs }] of this.#counts) {
      if (untilMs > now && this.#counts.size <= MAX_REMEMBERED) break;
      this.#counts.delete(oldest);
    }
    const entry = this.#counts.get(key);
    if (!entry || entry.count < this.#limit) return;
    const seconds = Math.ceil((entry.untilMs - now) / 1000);
    throw new SignInRefused(
      `There have been as many wrong passwords as ${maxFailedSignIns.key} allows. Try again in ${seconds} s.`,
    );
  }
}
