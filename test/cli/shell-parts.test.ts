import { parseHiveUrl } from '../../cli/client/hive-url';
import { completeSql } from '../../cli/shell/completion';
import { onOneLine, StatementSplitter } from '../../cli/shell/statement-splitter';

function split(script: string): string[] {
  const splitter = new StatementSplitter();
  return [...script.split('\n').flatMap((line) => splitter.push(line)), ...splitter.end()];
}

test.each([
  ['a; b;;\nc', ['a', 'b', 'c']],
  ["a ';\\';' \";\" `;\\`; b", ["a ';\\';' \";\" `;\\`", 'b']],
  ["a r'\\'; b", ["a r'\\'", 'b']],
  ["a 'one;\n-- two;\n'; b", ["a 'one;\n-- two;\n'", 'b']],
  ["-- it's;\na -- b;\nc; -- d", ['a -- b;\nc']],
  ["a /* ; /* ' */ ;\n; */ b; /* only */;", ["a /* ; /* ' */ ;\n; */ b"]],
  ['SET x=a\\;b;', ['SET x=a;b']],
  ['a; /* never closed', ['a', '/* never closed']],
])('%j splits into %j', (script, statements) => {
  expect(split(script)).toEqual(statements);
});

test('a statement keeps its meaning on one line', () => {
  expect(onOneLine("SELECT '--\n', -- it's\n  2")).toBe("SELECT '--\\n', 2");
});

test('completion offers keywords, tables, and the columns of the tables in the statement', async () => {
  const answers = new Map([
    ['SHOW TABLES', [['default', 'seeds', 'false']]],
    ['SHOW COLUMNS IN seeds', [['season'], ['weight']]],
  ]);
  const query = async (statement: string): Promise<string[][]> => answers.get(statement) ?? [];
  const [words, typed] = await completeSql('SELECT se', 'SELECT se FROM seeds', query);
  expect([typed, words]).toEqual(['se', expect.arrayContaining(['season', 'seeds', 'select'])]);
  expect(await completeSql('SELECT s.', 'SELECT s. FROM seeds s', query)).toEqual([['season', 'weight'], '']);
});

test.each([
  ['jdbc:hive2://farm', { host: 'farm', port: 10000, transport: 'sasl' }],
  ['jdbc:hive2://[::1]:7/;auth=noSasl;user=ada', { host: '::1', port: 7, transport: 'nosasl', user: 'ada' }],
  ['jdbc:hive2://farm:7/;transportMode=http;httpPath=/sql', { transport: 'http', httpPath: 'sql' }],
  [
    'jdbc:hive2://farm:7/shop?hive.server2.transport.mode=http;hive.server2.thrift.http.path=sql',
    { transport: 'http', httpPath: 'sql' },
  ],
  [
    'jdbc:hive2://farm/shop?a=b=c#v=1',
    { configuration: { 'use:database': 'shop', 'set:hiveconf:a': 'b=c', 'set:hivevar:v': '1' } },
  ],
])('%s is understood', async (url, expected) => {
  expect(await parseHiveUrl(url)).toMatchObject(expected);
});

test('a URL that cannot be used is refused, without its password', async () => {
  await expect(parseHiveUrl('jdbc:hive://farm/;password=wax')).rejects.toThrow('password=*** is not of the form');
  await expect(parseHiveUrl('jdbc:hive2://farm/;principal=hive/farm')).rejects.toThrow('Kerberos');
});
