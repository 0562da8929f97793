import fc from 'fast-check';
import type { Run } from '../../engine/executors/duckdb/run';
import { readBatch } from '../../engine/executors/duckdb/vectors/read-batch';
import { Settings } from '../../engine/settings/settings';
import type { DataType } from '../../engine/types/data-type';
import { DATE, decimalType, TIMESTAMP, TIMESTAMP_NTZ } from '../../engine/types/data-type';
import { dateToString, timestampNtzToString, timestampToString } from '../../engine/types/datetime/format';
import { timeZoneOf } from '../../engine/types/datetime/session-zone';
import { decimalText } from '../../engine/types/numbers/decimal';
import type { Value } from '../../engine/types/value';
import { useExecutor } from './harness';

const attempt = useExecutor();

async function printed(values: Value[], type: DataType, zone = 'UTC') {
  const settings = new Settings();
  settings.set('spark.sql.session.timeZone', zone);
  async function* source() {
    yield [...values, null].map((value) => [value]);
  }
  const chunks = await attempt(async (run) => (run as Run).allChunks(await run.feed([type], source())));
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
  expect(await printed(values, decimalType(precision, scale))).toEqual(
    values.map((value) => decimalText(value, scale)),
  );
});

it('prints dates of any year', async () => {
  const days = [...integersUpTo(2n ** 31n - 1n).map(Number), -719_529, -719_528, 2_932_896, 2_932_897];
  expect(await printed(days, DATE)).toEqual(days.map(dateToString));
});

describe('timestamps', () => {
  const micros = integersUpTo(2n ** 63n - 1n);

  it.each(['UTC', '-09:30', 'America/Los_Angeles'])('are printed in the zone %s', async (zone) => {
    const expected = micros.map((instant) => timestampToString(instant, timeZoneOf(zone)));
    expect(await printed(micros, TIMESTAMP, zone)).toEqual(expected);
  });

  it('with no zone are printed as they are', async () => {
    expect(await printed(micros, TIMESTAMP_NTZ, 'Asia/Tokyo')).toEqual(micros.map(timestampNtzToString));
  });
});
