// What has been released must keep working. The lists only grow: add to them what a release makes public.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseBeelineOptions } from '../../cli/beeline/options';
import { parseLaunchOptions } from '../../cli/launch-options';
import * as skep from '../../cli/library/index.main';
import { parseSparkSqlOptions } from '../../cli/spark-sql/options';
import { findSetting } from '../../engine/base/settings/table';
import { isMethod } from '../../thrift-idl/messages';
import { useContext } from '../dataframe/context';
import { ROOT } from '../support/folders';
import { ENDLESS } from '../support/server-checks';
import { useServer } from '../support/test-server';

/** The words under each `[heading]`. */
const released = new Map(
  [...readFileSync(path.join(__dirname, 'released.txt'), 'utf8').matchAll(/^\[(.*)\]\n([^[]*)/gm)].map(
    ([, heading, words]) => [heading, words.trim().split(/\s+/)],
  ),
);

function expectAll(heading: string, works: (word: string) => unknown): void {
  expect({ [heading]: released.get(heading)?.filter((word) => !works(word)) }).toEqual({ [heading]: [] });
}

describe('the package', () => {
  let context: skep.SQLContext;
  useContext((opened) => void (context = opened));

  test('has its exports, and its classes their members', () => {
    const frame = context.range(1);
    const { udf, read } = context;
    const { write, na, stat, rdd } = frame;
    const instances = [context, udf, read, frame, write, na, stat, rdd, frame.groupBy(), frame.col('id')];
    for (const instance of [...instances, skep.Window, skep.Row.of(), new skep.StructType()]) {
      expectAll(instance.constructor.name, (name) => name in instance);
    }
    expectAll('exports', (name) => name in skep);
    expectAll('functions', (name) => name in skep.functions);
  });

  test('has its types and its programs', () => {
    const types = readFileSync(path.join(ROOT, 'cli', 'library', 'index.main.ts'), 'utf8').match(
      /export type \{[^}]*/g,
    );
    expectAll('types', (name) => types?.join().split(/\W+/).includes(name));
    const { bin } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
    expectAll('programs', (name) => name in bin);
  });
});

test('settings are known', () => expectAll('settings', findSetting));

test.each<[string, (args: string[]) => unknown]>([
  ['start-thriftserver.sh', parseLaunchOptions],
  ['spark-sql', parseSparkSqlOptions],
  ['beeline', parseBeelineOptions],
])('%s takes its flags', (program, parse) =>
  expectAll(program, (flag) => {
    try {
      return parse([flag]);
    } catch (error) {
      return (error as Error).message === `${flag} needs a value.`;
    }
  }),
);

test('skep has its commands', () =>
  expectAll(
    'skep',
    (words) => spawnSync(path.join(ROOT, 'bin', 'skep'), [...words.split(','), '--help']).status === 0,
  ));

describe('the server', () => {
  const server = useServer();

  test('has its calls, routes and metrics', async () => {
    expectAll('calls', isMethod);
    const { operationHandle } = await (await server().connect()).execute(ENDLESS);
    const id = Buffer.from(operationHandle.operationId.guid).toString('hex');
    const pages = new Map<string, string>();
    for (const route of released.get('routes') ?? []) {
      const [method, address] = route.split(',');
      const response = await fetch(new URL(address.replace(':id', id), server().webUrl), { method });
      if (response.ok) pages.set(route, await response.text());
    }
    expectAll('routes', (route) => pages.has(route));
    expectAll('metrics', (name) => pages.get('GET,/metrics')?.includes(`# TYPE ${name} `));
  });
});
