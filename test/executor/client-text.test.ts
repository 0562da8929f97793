import { sessionZone } from '../../engine/base/types/datetime/session-zone';
import type { Row, Value } from '../../engine/base/types/value';
import { parseDataType } from '../../engine/parser/parse';
import { clientFormatter, clientText } from '../../engine/sql/client-form';
import { STRING } from '../../engine/base/types/data-type';
import { sql, typed } from '../../engine/sql/sql';
import { useExecutor } from './harness';

const attempt = useExecutor();

const CASES: [type: string, values: Value[]][] = [
  ['DECIMAL(9,9)', [0n, 1n, -120n]],
  ['DECIMAL(30,2)', [0n, -5n, 10n ** 29n]],
  ['INTERVAL YEAR', [0, 25, -11]],
  ['INTERVAL YEAR TO MONTH', [25, -1, -(2 ** 31)]],
  ['INTERVAL DAY TO HOUR', [90_061_000_001n, -1n]],
  ['INTERVAL DAY TO SECOND', [90_061_000_001n, -1n, -(2n ** 63n)]],
  ['ARRAY<STRING>', [[], ['a"b', '', null]]],
  ['ARRAY<DOUBLE>', [[1, -0, 1e7, 1e-4, NaN, -Infinity]]],
  ['ARRAY<ARRAY<TIMESTAMP>>', [[[0n, 1_500_000n], [], null]]],
  [
    'MAP<INT,STRING>',
    [
      [],
      [
        [9, 'nine'],
        [10, null],
        [-1, 'é'],
      ],
    ],
  ],
  [
    'STRUCT<a:BOOLEAN,`b c`:ARRAY<DATE>,d:BINARY>',
    [
      [true, [0, -1], Buffer.from('bee')],
      [null, null, null],
    ],
  ],
];

test.each(CASES)('SQL and JavaScript give a client the same text for %s', async (name, values) => {
  const type = parseDataType(name);
  async function* source(): AsyncGenerator<Row[]> {
    yield values.map((value) => [value]);
  }
  const [rows, zone] = await attempt(async (run) => {
    const text = clientText(typed(sql`v`, type), run.lowering);
    const select = sql`SELECT ${text} FROM (${await run.feed([type], source())}) AS fed(v)`;
    return [await run.rows(select, [STRING]), sessionZone(run.statement.settings)] as const;
  });
  expect(rows.flat()).toEqual(values.map(clientFormatter(type, zone)));
});
