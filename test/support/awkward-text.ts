import type { Random } from '../differential/random';

/** What means something to SQL, a path, a glob, a log, a terminal, a page or a JavaScript object. */
const PIECES = [
  ...`' '' " "" \` \`\` \\ \\\\ \\' \\n / // .. ../ /../ . * ** ? [ ] [a] { } {a,b} % %2F %s _ = : ; , # $ $1 $& ~ + & | -- /* */ ( )`.split(
    ' ',
  ),
  ...['\0', '\n', '\r', '\t', ' ', '\x1b[31m', '\u2028', 'é', 'İ', '🐝', 'a', 'B', 'null', '__proto__', 'constructor'],
  ...[
    '<img src=x>',
    '</script>',
    '&amp;',
    "'); SELECT 1 --",
    '<skep:0::skep>',
    '\n2020-01-01T00:00:00.000Z ERROR made up',
  ],
];

/** Texts that differ in more than case. They take the pieces in turn, so that three dozen use them all. */
export function awkwardTexts(
  random: Random,
  count: number,
  isAllowed: (text: string) => boolean = () => true,
): string[] {
  const texts = new Map<string, string>();
  for (let next = random.between(0, PIECES.length); texts.size < count;) {
    const piece = (): string => (random.chance(0.25) ? random.pick(PIECES) : '') + PIECES[next++ % PIECES.length];
    const text = Array.from({ length: random.between(1, 3) }, piece).join('');
    // `${` would begin a variable.
    if (!text.includes('${') && isAllowed(text)) texts.set(text.toLowerCase(), text);
  }
  return [...texts.values()];
}
