import type { Cell } from '../../cli/client/decode';
import type { Answer } from '../../cli/client/remote-operation';

/** Sums and transcendental functions may differ in their last bits between machines and plans. */
const DOUBLE_TOLERANCE = 1e-13;

/** Text that could be taken for something else, or that could not be seen. */
const AMBIGUOUS = /^$|^NULL$|^[\s"]|^--|^error |\s$|[|\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u;

function printText(text: string): string {
  if (!AMBIGUOUS.test(text)) return text;
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (found) => found.split('').map(escape).join(''));
}

function printCell(cell: Cell): string {
  if (cell === null) return 'NULL';
  if (Buffer.isBuffer(cell)) return `0x${cell.toString('hex')}`;
  if (Object.is(cell, -0)) return '-0';
  return typeof cell === 'string' ? printText(cell) : String(cell);
}

const collator = new Intl.Collator('en', { numeric: true });

function compareRows(left: readonly string[], right: readonly string[]): number {
  const [a, b] = [left.join('\n'), right.join('\n')];
  return collator.compare(a, b) || Number(a > b) - Number(a < b);
}

/** A header line and a line for each row, in aligned columns. */
export function printAnswer({ columns, rows }: Answer, ordered: boolean): string[] {
  const body = rows.map((row) => row.map(printCell));
  const table = [
    columns.map(({ name, type }) => printText(`${name}:${type}`)),
    ...(ordered ? body : body.sort(compareRows)),
  ];
  const widths = columns.map((_, index) => Math.min(40, Math.max(...table.map((cells) => cells[index].length))));
  return table.map((cells) =>
    cells
      .map((cell, index) => cell.padEnd(widths[index]))
      .join(' | ')
      .trimEnd(),
  );
}

const cellsOf = (line: string): string[] =>
  [...line.matchAll(/(?:^|\|)\s*("(?:\\.|[^"\\])*"\s*(?=\||$)|[^|]*)/g)].map(([, cell]) => cell.trim());

export function isSameNumber(expected: string, actual: number): boolean {
  const wanted = Number(expected);
  if (Number.isNaN(actual)) return expected === 'NaN';
  if (expected === '' || wanted === 0 || !Number.isFinite(wanted)) return expected !== '' && Object.is(wanted, actual);
  return Math.abs(wanted - actual) <= DOUBLE_TOLERANCE * Math.abs(wanted);
}

/** Compares two printed answers, whatever their padding. */
export function isSameAnswer(expected: readonly string[], actual: readonly string[], ordered: boolean): boolean {
  if (expected.length !== actual.length) return false;
  const [wanted, got] = [expected, actual].map((lines) => {
    const [header, ...rows] = lines.map(cellsOf);
    return [header, ...(ordered ? rows : rows.sort(compareRows))];
  });
  const isDouble = got[0].map((cell) => /:(double|float)"?$/.test(cell));
  return got.every(
    (cells, row) =>
      cells.length === wanted[row].length &&
      cells.every(
        (cell, column) =>
          cell === wanted[row][column] ||
          (row > 0 && isDouble[column] && cell !== 'NULL' && isSameNumber(wanted[row][column], Number(cell))),
      ),
  );
}
