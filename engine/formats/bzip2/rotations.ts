/**
 * Where the rotations of a block start, in their sorted order. Each round sorts by twice as many bytes as the last, so
 * repetitive data costs only a few more rounds.
 */
export function sortRotations(block: Uint8Array): Int32Array {
  const size = block.length;
  const order = new Int32Array(size);
  const candidates = Int32Array.from(block.keys());
  const starts = new Int32Array(Math.max(size, 256) + 1);
  let [ranks, nextRanks] = [Int32Array.from(block), new Int32Array(size)];
  let rankCount = 256;
  for (let sorted = 0; ; sorted = Math.max(1, sorted * 2)) {
    // The candidates are in the order of their second halves, which a counting sort by the first halves keeps.
    starts.fill(0, 0, rankCount + 1);
    for (let at = 0; at < size; at++) starts[ranks[at] + 1]++;
    for (let rank = 1; rank < rankCount; rank++) starts[rank] += starts[rank - 1];
    for (let at = 0; at < size; at++) order[starts[ranks[candidates[at]]]++] = candidates[at];

    rankCount = 0;
    for (let row = 0, lastFirst = -1, lastSecond = -1; row < size; row++) {
      const start = order[row];
      const second = ranks[start + sorted < size ? start + sorted : start + sorted - size];
      if (ranks[start] !== lastFirst || second !== lastSecond) rankCount++;
      lastFirst = ranks[start];
      lastSecond = second;
      nextRanks[start] = rankCount - 1;
    }
    [ranks, nextRanks] = [nextRanks, ranks];
    const width = Math.max(1, sorted * 2);
    if (rankCount === size || width >= size) return order;
    for (let row = 0; row < size; row++) candidates[row] = order[row] - width + (order[row] < width ? size : 0);
  }
}
