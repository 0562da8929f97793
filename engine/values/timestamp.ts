import { floorDivide, MICROS_PER_MILLISECOND } from '../base/types/datetime/calendar';
import { zeroPadded } from '../base/types/datetime/format';

/** A `Date` that also keeps microseconds. */
export class Timestamp extends Date {
  /** The microseconds past the `Date`'s millisecond. */
  readonly #extra: bigint;

  constructor(epochMicroseconds: bigint) {
    const milliseconds = floorDivide(epochMicroseconds, MICROS_PER_MILLISECOND);
    super(Number(milliseconds));
    // A `Date` ends some 16,000 years before a TIMESTAMP does.
    const isInRange = !Number.isNaN(this.getTime());
    this.#extra = isInRange ? epochMicroseconds - milliseconds * MICROS_PER_MILLISECOND : epochMicroseconds;
  }

  get epochMicroseconds(): bigint {
    return BigInt(this.getTime() || 0) * MICROS_PER_MILLISECOND + this.#extra;
  }

  /** With six digits after the point. */
  override toISOString(): string {
    return super.toISOString().replace('Z', `${zeroPadded(this.#extra, 3)}Z`);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Timestamp(${this.toJSON() ?? this.epochMicroseconds})`;
  }
}
