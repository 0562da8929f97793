/** Spark sorts this many values at a time. With more, its summary depends on the order of the rows. */
const ONE_BATCH = 50_000;

/** A value that a Greenwald-Khanna summary keeps. */
interface Sample {
  readonly rank: number;
  /** How many values it stands for. */
  readonly weight: number;
  readonly uncertainty: number;
}

function summaryOf(count: number, error: number): Sample[] {
  const samples: Sample[] = [{ rank: count, weight: 1, uncertainty: 0 }];
  for (let rank = count - 1; rank > 1; rank--) {
    const last = samples[samples.length - 1];
    if (1 + last.weight + last.uncertainty >= 2 * error * count) {
      samples.push({ rank, weight: 1, uncertainty: Math.floor(2 * error * rank) });
    } else samples[samples.length - 1] = { ...last, weight: last.weight + 1 };
  }
  if (count > 1) samples.push({ rank: 1, weight: 1, uncertainty: 0 });
  return samples.reverse();
}

/** The ranks, from 1, of the values that Spark's approximate percentile picks among `count` in one partition. */
export function approximateRanks(count: number, accuracy: number, fractions: readonly number[]): number[] {
  if (count > ONE_BATCH) return fractions.map((fraction) => Math.max(Math.ceil(fraction * count), 1));
  const error = 1 / accuracy;
  const samples = summaryOf(count, error);
  const slack = samples.reduce((most, { weight, uncertainty }) => Math.max(most, weight + uncertainty), 0) >> 1;
  return fractions.map((fraction) => {
    if (fraction <= error) return 1;
    if (fraction >= 1 - error) return count;
    const wanted = Math.ceil(fraction * count);
    return (
      samples.find(({ rank, uncertainty }) => rank + uncertainty - slack <= wanted && wanted <= rank + slack)?.rank ??
      count
    );
  });
}
