import { copyFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseProperties } from '../../cli/configuration-files';
import { parseLaunchOptions } from '../../cli/launch-options';
import { loadSettings } from '../../cli/load-settings';
import { makeTemporaryFolder, removeFolder, ROOT } from '../support/folders';

const PORT = 'hive.server2.thrift.port';
let folder: string;

beforeEach(() => {
  folder = makeTemporaryFolder();
});
afterEach(() => removeFolder(folder));

const write = (name: string, text: string): void => writeFileSync(path.join(folder, name), text);
const load = async (args: string[] = [], environment = {}): Promise<Record<string, string>> =>
  Object.fromEntries((await loadSettings(parseLaunchOptions(args), folder, environment)).entries());

test('each source overrides the ones before it', async () => {
  write('hive-site.xml', `<configuration><property><name>${PORT}</name><value>01</value></property></configuration>`);
  expect(await load()).toEqual({ [PORT]: '01' });
  write('spark-defaults.conf', `spark.hadoop.${PORT} 2`);
  expect(await load()).toEqual({ [PORT]: '2' });
  const conf = ['--conf', `spark.${PORT}=3`];
  expect(await load(conf)).toEqual({ [PORT]: '3' });
  const hiveconf = [`--hiveconf=${PORT}=4`, ...conf];
  expect(await load(hiveconf)).toEqual({ [PORT]: '4' });
  expect(await load(hiveconf, { HIVE_SERVER2_THRIFT_PORT: '5' })).toEqual({ [PORT]: '5' });
});

test('an option of its own overrides --conf, whose value is then not checked', async () => {
  expect(await load(['--master', 'local[3]', '--conf', 'spark.master=nonsense', '--driver-memory=2g'])).toEqual({
    'spark.master': 'local[3]',
    'spark.driver.memory': '2g',
  });
});

test('--properties-file takes the place of spark-defaults.conf', async () => {
  write('spark-defaults.conf', 'a 1');
  write('other.conf', 'b 2');
  expect(await load(['--properties-file', path.join(folder, 'other.conf')])).toEqual({ b: '2' });
});

test("Hadoop's and HiveServer2's own files count too", async () => {
  const site = (name: string, value: string): string =>
    `<configuration><property><name>${name}</name><value>${value}</value></property></configuration>`;
  write('hive-site.xml', site(PORT, '1'));
  write('hiveserver2-site.xml', site(PORT, '2'));
  write('core-site.xml', site('fs.defaultFS', 'hdfs://names'));
  await expect(load()).rejects.toThrow('fs.defaultFS must be file:///');
  expect(await load(['--conf', 'fs.defaultFS='])).toEqual({ [PORT]: '2' });
});

test('the templates load, and change nothing', async () => {
  for (const name of ['hive-site.xml', 'spark-defaults.conf']) {
    copyFileSync(path.join(ROOT, 'conf', `${name}.template`), path.join(folder, name));
  }
  expect(await load()).toEqual({});
});

test('hive-site.xml may use variables', async () => {
  const property = (name: string, value: string): string =>
    `<property><name>${name}</name><value>${value}</value></property>`;
  write(
    'hive-site.xml',
    `<configuration>${property('a', '${env.DATA}/x')}${property('b', '${a}&amp;${c}')}</configuration>`,
  );
  expect(await load([], { DATA: '/data' })).toEqual({ a: '/data/x', b: '/data/x&${c}' });
});

test('a value in hive-site.xml loses the blanks around it, but not those in a CDATA section', async () => {
  write(
    'hive-site.xml',
    `<?xml version="1.0"?><?xml-stylesheet type="text/xsl" href="configuration.xsl"?>
     <configuration>
       <property><name> a </name><value>
         x\u2028y
       </value></property>
       <!-- <property><name>b</name><value>1</value></property> -->
       <property><name>c</name><value> <![CDATA[ <&> ]]> </value></property>
       <property><name>d</name><value/></property>
     </configuration>`,
  );
  expect(await load()).toEqual({ a: 'x\u2028y', c: ' <&> ', d: '' });
});

test('broken XML is reported with its line', async () => {
  write('hive-site.xml', '<configuration>\n<property></configuration>');
  await expect(load()).rejects.toThrow(/hive-site.xml: line 2/);
});

test("properties are read in Java's format", () => {
  expect(parseProperties('# note\r\n a = 1 \nb:2\nc\\ d  x=y\\\n   z\ne\nf \\u00e9\\t\\\\\n')).toEqual([
    ['a', '1'],
    ['b', '2'],
    ['c d', 'x=yz'],
    ['e', ''],
    ['f', 'é\t\\'],
  ]);
});
