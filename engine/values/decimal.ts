import { MAX_DECIMAL_PRECISION } from '../base/types/data-type';
import { decimalText, decimalToDouble, parseDecimal, rescale } from '../base/types/numbers/decimal';
import { invalidArgument } from './arguments';

/** An exact decimal number: `unscaled` divided by ten to the power of `scale`. */
export class Decimal {
  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {
    if (typeof unscaled !== 'bigint' || !Number.isInteger(scale) || scale < 0) {
      throw invalidArgument('Decimal', 'a bigint and a scale from 0 up', [unscaled, scale]);
    }
  }

  /** A number counts as the digits that JavaScript prints for it. */
  static from(value: string | number | bigint): Decimal {
    const exact = parseDecimal(String(value));
    if (!exact || exact.scale < -MAX_DECIMAL_PRECISION)
      throw invalidArgument('Decimal.from', 'a decimal number', value);
    const scale = Math.max(0, exact.scale);
    return new Decimal(rescale(exact.unscaled, exact.scale, scale), scale);
  }

  /** The nearest double. */
  toNumber(): number {
    return decimalToDouble(this.unscaled, this.scale);
  }

  toString(): string {
    return decimalText(this.unscaled, this.scale);
  }

  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Decimal(${this.toString()})`;
  }
}
