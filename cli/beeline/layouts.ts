import type { OutputFormat, Preferences } from './preferences';

type Cells = readonly string[];

/** Turns a result into lines, as Hive's beeline does. Rows are added in runs of any length. */
export interface Layout {
  start(): string[];
  add(rows: readonly Cells[]): string[];
  end(): string[];
}

type LayoutFactory = (names: Cells, preferences: Preferences) => Layout;

/** Widths are found anew for each `incrementalBufferRows` rows, but the borders and the header keep the first ones. */
class TableLayout implements Layout {
  #buffer: Cells[] = [];
  #printed = 0;
  #heading?: { readonly border: string; readonly lines: readonly string[] };

  constructor(
    private readonly names: Cells,
    private readonly preferences: Preferences,
  ) {}

  start(): string[] {
    return [];
  }

  add(rows: readonly Cells[]): string[] {
    const { incremental, incrementalBufferRows } = this.preferences;
    return rows.flatMap((row) => (this.#buffer.push(row) >= incrementalBufferRows && incremental ? this.#flush() : []));
  }

  end(): string[] {
    return [...this.#flush(), this.#heading?.border ?? ''];
  }

  #flush(): string[] {
    const { showHeader, headerInterval, maxColumnWidth } = this.preferences;
    const rows = this.#buffer.splice(0);
    const widths = this.names.map((name, column) => {
      const longest = rows.reduce((length, row) => Math.max(length, row[column].length), name.length);
      return Math.min(longest + 1, maxColumnWidth);
    });
    const opening = this.#heading ? [] : this.#open(widths);
    return opening.concat(
      rows.flatMap((row) => {
        const line = this.#framed(
          '|',
          ' ',
          row.map((text, column) => text.padEnd(widths[column])),
        );
        const repeatsHeader = showHeader && this.#printed > 0 && this.#printed % headerInterval === 0;
        this.#printed++;
        return repeatsHeader ? [...(this.#heading?.lines ?? []), line] : [line];
      }),
    );
  }

  #open(widths: readonly number[]): string[] {
    const border = this.#framed(
      '+',
      '-',
      widths.map((width) => '-'.repeat(width)),
    );
    const centered = this.names.map((name, column) =>
      name.padStart(Math.floor((widths[column] + name.length) / 2)).padEnd(widths[column]),
    );
    const lines = this.preferences.showHeader ? [border, this.#framed('|', ' ', centered), border] : [border];
    this.#heading = { border, lines };
    return lines;
  }

  #framed(bar: string, fill: string, cells: Cells): string {
    const { truncateTable, maxWidth } = this.preferences;
    const inside = cells.join(fill + bar + fill);
    return bar + fill + (truncateTable ? inside.slice(0, maxWidth - 4) : inside) + fill + bar;
  }
}

function rowByRow(linesOf: (row: Cells) => string | string[], start: string[] = [], end: string[] = []): Layout {
  return { start: () => start, add: (rows) => rows.flatMap(linesOf), end: () => end };
}

/** Scripts choose the quoting of Hive's beeline with this property of the JVM, in one of these variables. */
function quotingIsDisabled({ env } = process): string | undefined {
  return /-Ddisable\.quoting\.for\.sv=(true|false)/.exec(`${env.SPARK_BEELINE_OPTS} ${env.HADOOP_CLIENT_OPTS}`)?.[1];
}

/** With quoting disabled, Hive's beeline takes NUL for its quote, and drops a value's line breaks. */
function separated(delimiter: string, names: Cells, { showHeader }: Preferences): Layout {
  const disabled = quotingIsDisabled();
  const quote = disabled === 'true' ? '\0' : '"';
  const needsQuotes = (text: string): boolean =>
    text.includes(delimiter) || /[\r\n]/.test(text) || (disabled ? text.includes(quote) : text.startsWith(quote));
  const field = (text: string): string => {
    if (!needsQuotes(text)) return text;
    const kept = disabled === 'true' ? text.replace(/[\r\n]/g, '') : text;
    return quote + kept.replaceAll(quote, quote + quote) + quote;
  };
  const line = (row: Cells): string => row.map(field).join(delimiter);
  return rowByRow(line, showHeader ? [line(names)] : []);
}

function singleQuoted(delimiter: string, names: Cells, { showHeader }: Preferences): Layout {
  const line = (row: Cells): string => row.map((text) => `'${text}'`).join(delimiter);
  return rowByRow(line, showHeader ? [line(names)] : []);
}

const escapeXml = (text: string): string => text.replaceAll('"', '&quot;').replaceAll('<', '&lt;');
const xml = (linesOf: (row: Cells) => string | string[]): Layout =>
  rowByRow(linesOf, ['<resultset>'], ['</resultset>']);

export const LAYOUTS: Record<OutputFormat, LayoutFactory> = {
  table: (names, preferences) => new TableLayout(names, preferences),
  vertical(names) {
    const width = Math.max(...names.map((name) => name.length)) + 2;
    return rowByRow((row) => [...row.map((text, column) => names[column].padEnd(width) + text), '']);
  },
  csv2: (names, preferences) => separated(',', names, preferences),
  tsv2: (names, preferences) => separated('\t', names, preferences),
  dsv: (names, preferences) => separated(preferences.delimiterForDSV, names, preferences),
  csv: (names, preferences) => singleQuoted(',', names, preferences),
  tsv: (names, preferences) => singleQuoted('\t', names, preferences),
  xmlattr: (names) =>
    xml((row) => `  <result${row.map((text, column) => ` ${names[column]}="${escapeXml(text)}"`).join('')}/>`),
  xmlelements: (names) =>
    xml((row) => [
      '  <result>',
      ...row.map((text, column) => `    <${names[column]}>${escapeXml(text)}</${names[column]}>`),
      '  </result>',
    ]),
};
