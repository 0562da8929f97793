// Division takes one of several ways, by its operands' types and sizes. Each must agree with whole-number arithmetic.
import fc from 'fast-check';
import { useServer } from '../support/test-server';

const server = useServer();

const TYPES = [
  [5, 0],
  [7, 2],
  [15, 2],
  [18, 0],
  [18, 9],
  [27, 2],
  [30, 21],
  [38, 6],
];

const text = (digits: bigint, scale: number) => `'${digits}e-${scale}'`;
const abs = (value: bigint) => (value < 0n ? -value : value);

/** Of every length, and often beside a power of ten, where one way ends and the next begins. */
const digitsOf = (precision: number) =>
  fc.integer({ min: 1, max: precision }).chain((length) => {
    const largest = 10n ** BigInt(length) - 1n;
    const edges = fc.constantFrom(largest, -largest, (largest + 1n) / 10n, (largest + 1n) / 5n, 0n);
    return fc.oneof(edges, fc.bigInt({ min: -largest, max: largest }));
  });

function quotient(dividend: bigint, divisor: bigint, shift: number, precision: number) {
  if (divisor === 0n) return null;
  const [above, below] = [dividend * 10n ** BigInt(Math.max(shift, 0)), divisor * 10n ** BigInt(Math.max(-shift, 0))];
  const size = (2n * abs(above) + abs(below)) / (2n * abs(below));
  if (size >= 10n ** BigInt(precision)) return null;
  return above < 0n === below < 0n ? size : -size;
}

test.each(TYPES)('DECIMAL(%d,%d) is divided exactly by decimals of any type', async (leftPrecision, leftScale) => {
  const client = await server().connect();
  for (const [rightPrecision, rightScale] of TYPES) {
    const pairs = fc.sample(fc.tuple(digitsOf(leftPrecision), digitsOf(rightPrecision)), { numRuns: 80, seed: 9 });
    const values = pairs.map(([left, right]) => `(${text(left, leftScale)}, ${text(right, rightScale)})`);
    const { columns, rows } = await client.query(`SELECT a / b, a DIV b FROM (
      SELECT CAST(x AS DECIMAL(${leftPrecision},${leftScale})) a, CAST(y AS DECIMAL(${rightPrecision},${rightScale})) b
      FROM VALUES ${values.join()} AS t(x, y))`);
    const [precision, scale] = (columns[0].type.match(/\d+/g) as string[]).map(Number);
    const expected = pairs.map(([left, right]) => [
      quotient(left, right, scale - leftScale + rightScale, precision),
      right === 0n ? null : BigInt.asIntN(64, (left * 10n ** BigInt(rightScale)) / (right * 10n ** BigInt(leftScale))),
    ]);
    const actual = rows.map(([exact, whole]) => [exact === null ? null : unscaled(String(exact), scale), whole]);
    expect(actual.map(String)).toEqual(expected.map(String));
  }
});

/** A client gets small decimals with an exponent. */
function unscaled(decimal: string, scale: number) {
  const [mantissa, exponent = '0'] = decimal.split('E');
  const [whole, fraction = ''] = mantissa.split('.');
  return BigInt(whole + fraction) * 10n ** BigInt(scale - fraction.length + Number(exponent));
}
