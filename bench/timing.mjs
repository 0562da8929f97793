/** The median time of some runs, to three digits. */
export async function medianMs(times, work) {
  const samples = [];
  while (samples.length < times) {
    const start = performance.now();
    await work();
    samples.push(performance.now() - start);
  }
  return Number(samples.sort((a, b) => a - b)[times >> 1].toPrecision(3));
}
