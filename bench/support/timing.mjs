export const threeDigits = (value) => Number(value.toPrecision(3));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const sum = (values) => values.reduce((total, value) => total + value, 0);

export async function elapsedMs(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The time of each of some runs, one after the other. The work is told which run it is. */
export async function samplesMs(runs, work) {
  const samples = [];
  for (let run = 0; run < runs; run++) samples.push(await elapsedMs(() => work(run)));
  return samples;
}

/** The median time of some runs, to three digits. */
export async function medianMs(runs, work) {
  return threeDigits(median(await samplesMs(runs, work)));
}
