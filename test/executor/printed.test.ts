import fc from 'fast-check';
import { Settings } from '../../engine/base/settings/settings';
import type { DataType } from '../../engine/base/types/data-type';
import { DATE, decimalType, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../engine/base/types/data-type';
import { dateToString, timestampNtzToString, timestampToString } from '../../engine/base/types/datetime/format';
import { timeZoneOf } from '../../engine/base/types/datetime/session-zone';
import { decimalText } from '../../engine/base/types/numbers/decimal';
import type { Value } from '../../engine/base/types/value';
import type { Run } from '../../engine/duckdb/run';
import { readBatch } from '../../engine/sql/vectors/read-batch';
import { useExecutor } from './harness';

const attempt = useExecutor();

async function printed(values: Value[], type: DataType, zone = 'UTC') {
  const settings = new Settings();
  settings.set('spark.sql.session.timeZone', zone);
  async function* source() {
    yield [...values, null].map((value) => [value]);
  }
  const chunks = await attempt(async (run) => (run as Run).queries.allChunks(await run.feed([type], source())));
  const texts = chunks.flatMap((chunk) => {
    const { rowCount, columns } = readBatch(chunk, [type], settings);
    let end = 0;
    return Array.from({ length: rowCount }, () => {
      const start = end + 4;
      end = start + columns[0].data.readUInt32BE(end);
      return columns[0].data.toString('utf8', start, end);
    });
  });
  expect(texts.pop()).toBe('');
  return texts;
}

/** Numbers of every length up to a limit, and those beside each power of two and ten. */
function integersUpTo(limit: bigint) {
  const powers = [2n, 10n].flatMap((base) => Array.from({ length: 127 }, (_, exponent) => base ** BigInt(exponent)));
  const edges = powers.flatMap((power) => [power - 1n, power, -power, -power - 1n]);
  const random = fc
    .sample(fc.tuple(fc.bigInt(-limit, limit), fc.nat(limit.toString(2).length)), { seed: 3, numRuns: 1000 })
    .map(([value, shift]) => value >> BigInt(shift));
  return [limit, -limit, ...edges, ...random].filter((value) => value >= -limit && value <= limit);
}

it.each([
  [1, 0],
  [4, 4],
  [9, 2],
  [18, 0],
  [18, 18],
  [25, 2],
  [38, 0],
  [38, 38],
])('prints DECIMAL(%i,%i) as plain digits', async (precision, scale) => {
  const values = integersUpTo(10n ** BigInt(precision) - 1n);
  // One value past 64 bits sends its whole vector the slow way.
  for (const some of [values, values.filter((value) => BigInt.asIntN(64, value) === value)]) {
    expect(await printed(some, decimalType(precision, scale))).toEqual(some.map((value) => decimalText(value, scale)));
  }
});

it('prints dates of any year', async () => {
  const days = [...integersUpTo(2n ** 31n - 1n).map(Number), -719_529, -719_528, 2_932_896, 2_932_897];
  expect(await printed(days, DATE)).toEqual(days.map(dateToString));
});

it('prints the dates of four-digit years, and those just outside', async () => {
  const run = (first: number, length: number) => Array.from({ length }, (_, index) => first + index);
  const spread = run(0, 20_000).map((index) => -719_528 + index * 181);
  for (const days of [run(-719_528, 800), run(-26_000, 75_000), run(2_932_097, 800), spread, [-719_529], [2_932_897]]) {
    expect(await printed(days, DATE)).toEqual(days.map(dateToString));
  }
});

const [FIRST_MICROS, END_MICROS] = [-62_167_219_200_000_000n, 253_402_300_800_000_000n];
const anyMicros = integersUpTo(2n ** 63n - 1n);

describe.each([
  ['of any year', anyMicros],
  [
    'of four-digit years',
    [FIRST_MICROS, END_MICROS - 1n, ...anyMicros.filter((at) => at > FIRST_MICROS && at < END_MICROS)],
  ],
  ['that stay in those years in every zone', integersUpTo(2n ** 55n)],
  ['just before them', [FIRST_MICROS - 1n]],
  ['just after them', [END_MICROS]],
])('timestamps %s', (_, micros) => {
  it.each(['UTC', '-09:30', 'America/Los_Angeles'])('are printed in the zone %s', async (zone) => {
    const expected = micros.map((instant) => timestampToString(instant, timeZoneOf(zone)));
    expect(await printed(micros, TIMESTAMP, zone)).toEqual(expected);
  });

  it('with no zone are printed as they are', async () => {
    expect(await printed(micros, TIMESTAMP_NTZ, 'Asia/Tokyo')).toEqual(micros.map(timestampNtzToString));
  });
});

describe('strings', () => {
  const texts = (count: number, lengthOf: (row: number) => number) =>
    Array.from({ length: count }, (_, row) => `${row}é`.repeat(lengthOf(row)).slice(0, lengthOf(row)));

  it.each([
    ['of every short length', texts(3000, (row) => row % 100)],
    ['of many kilobytes', texts(300, (row) => row * 30)],
    ['of more megabytes than are packed at once', texts(40, (row) => (row % 4) * 100_000)],
  ])('%s are copied whole', async (_, values) => {
    expect((await printed(values, STRING)).join('|') === values.join('|')).toBe(true);
  });
});
