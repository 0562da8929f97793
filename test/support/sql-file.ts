// The format of the files in test/sql, which docs/testing.md describes.

export interface SqlCase {
  readonly title: string;
  readonly settings: readonly (readonly [key: string, value: string])[];
  readonly knownGap: boolean;
  readonly statements: readonly string[];
  /** Everything above `----`, as it was written. */
  readonly source: string;
  readonly expected: readonly string[];
}

export interface SqlFile {
  /** Comments above the first case. */
  readonly preamble: string;
  readonly cases: readonly SqlCase[];
}

export function parseSqlFile(text: string): SqlFile {
  const [preamble, ...cases] = `\n${text}`.split(/\n(?=-- case:)/);
  if (/^(?!--)\s*\S/m.test(preamble.trim().replace(/\n+/g, '\n'))) {
    throw new Error('Only comments may come before the first "-- case:" line.');
  }
  return { preamble: preamble.trim(), cases: cases.map(parseCase) };
}

function parseCase(text: string): SqlCase {
  const [source, expected = '', ...extra] = text.split(/^----[ \t]*$/m);
  const [first, ...lines] = source.trimEnd().split('\n');
  const title = first.slice('-- case:'.length).trim();
  if (extra.length > 0) throw new Error(`The case "${title}" has more than one "----" line.`);
  const body = lines.filter((line) => !/^-- (set|known gap):/.test(line)).join('\n');
  return {
    title,
    settings: [...source.matchAll(/^-- set:\s*([^=\s]+)\s*=(.*)$/gm)].map(([, key, value]) => [key, value.trim()]),
    knownGap: /^-- known gap:/m.test(source),
    statements: body.split(/;[ \t]*$/m).flatMap((statement) => statement.trim() || []),
    source: source.trimEnd(),
    expected: expected.split('\n').filter((line) => line.trim() !== ''),
  };
}

export function printSqlFile({ preamble, cases }: SqlFile): string {
  const blocks = cases.map(({ source, expected }) => [source, '----', ...expected].join('\n'));
  return `${[preamble, ...blocks].filter(Boolean).join('\n\n')}\n`;
}

/** Whether the order of a statement's rows is part of its answer. */
export function ordersRows(statement: string): boolean {
  let text = statement.replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|--.*|\/\*[^]*?\*\//g, ' ');
  while (/\([^()]*\)/.test(text)) text = text.replace(/\([^()]*\)/g, ' ');
  return /\border\s+by\b|^\s*(desc|describe|explain|show\s+columns)\b/i.test(text);
}
