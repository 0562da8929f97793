const [WIDTH, LEFT, RIGHT, TOP, ROW_HEIGHT, BOTTOM] = [860, 330, 70, 56, 26, 34];
const TICKS = [1, 2, 5, 10, 20, 50, 100, 200, 500];
const [HOLDS, MISSES, INK, GRID] = ['#2b7a9b', '#d08a2e', '#24292f', '#d8dee4'];

const escaped = (text) => text.replaceAll('`', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const label = (x, y, text, attributes = '') => `<text x="${x}" y="${y}" ${attributes}>${escaped(text)}</text>`;
const rule = (x, from, to, stroke) => `<path d="M${x} ${from}V${to}" stroke="${stroke}" stroke-width="1.5"/>`;

/** A bar for each of Skep's leads over a peer, on a logarithmic scale, with a mark at its target. */
export function chart(bars) {
  const largest = Math.max(TICKS[1], ...bars.flatMap(({ ratio, atLeast }) => [ratio, atLeast]));
  const xOf = (ratio) => Math.round(LEFT + ((WIDTH - LEFT - RIGHT) * Math.log(ratio)) / Math.log(largest));
  const floor = TOP + bars.length * ROW_HEIGHT;
  const grid = TICKS.filter((tick) => tick <= largest).flatMap((tick) => [
    rule(xOf(tick), TOP, floor, GRID),
    label(xOf(tick), floor + 18, `${tick}×`, 'text-anchor="middle"'),
  ]);
  const rows = bars.flatMap(({ title, ratio, atLeast, holds, printed }, index) => {
    const [y, end] = [TOP + index * ROW_HEIGHT, xOf(Math.max(ratio, 1))];
    return [
      label(LEFT - 10, y + 17, title, 'text-anchor="end"'),
      `<rect x="${LEFT}" y="${y + 5}" width="${end - LEFT}" height="16" fill="${holds ? HOLDS : MISSES}"/>`,
      rule(xOf(atLeast), y + 2, y + 24, INK),
      label(Math.max(end, xOf(atLeast)) + 6, y + 17, printed.ratio),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${floor + BOTTOM}" font-family="sans-serif" font-size="13" fill="${INK}">`,
    '<rect width="100%" height="100%" fill="white"/>',
    label(16, 24, "How many times better Skep does than Spark's Thrift server", 'font-size="16" font-weight="bold"'),
    label(16, 43, 'The scale is logarithmic, and a black mark is the target.'),
    ...grid,
    ...rows,
    '</svg>\n',
  ].join('\n');
}
