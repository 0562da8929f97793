// Runs the examples of every function. `npx jest test/functions/examples -t 'Strings'` picks a family.
import type { Client } from '../../cli/client/client';
import type { Cell } from '../../cli/client/decode';
import { functionFamilies } from '../../engine/functions/registry';
import { isSameNumber } from '../support/sql-answer';
import { useServer } from '../support/test-server';

const server = useServer();
let client: Client;

beforeAll(async () => {
  client = await server().connect();
});

/** Rows are on separate lines, and columns between tabs. A number takes the example's spelling, such as `1.0`. */
function print(rows: readonly Cell[][], expected: string): string {
  const wanted = expected.split('\n').map((line) => line.split('\t'));
  const printCell = (cell: Cell, spelling = ''): string =>
    typeof cell === 'number' && isSameNumber(spelling, cell) ? spelling : String(cell ?? 'NULL');
  return rows
    .map((cells, row) => cells.map((cell, column) => printCell(cell, wanted[row]?.[column])).join('\t'))
    .join('\n');
}

describe.each([...functionFamilies])('%s', (_family, definitions) => {
  for (const { name, doc, examples } of definitions) {
    test(name, async () => {
      expect(doc).not.toBe('');
      expect(examples).not.toHaveLength(0);
      for (const [select, result] of examples) {
        const { rows } = await client.query(`SELECT ${select}`);
        expect({ select, result: print(rows, result) }).toEqual({ select, result });
      }
    });
  }
});
