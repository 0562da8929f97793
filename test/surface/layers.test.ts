import { execFileSync } from 'node:child_process';
import { ROOT } from '../support/folders';

/** ESLint's own configuration is an ES module, which jest cannot load. Type information would take a minute. */
const LINT = `
  import { ESLint } from 'eslint';
  import typescript from 'typescript-eslint';
  const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked, ruleFilter: ({ ruleId }) => ruleId === 'skep/layers' });
  const found = [];
  for (const [filePath, code] of JSON.parse(process.argv[1]))
    found.push((await eslint.lintText(code, { filePath }))[0].messages.map(({ messageId }) => messageId).join());
  console.log(JSON.stringify(found));`;

test("lint refuses every form of upward import, a folder with no place in the order, and a provider's own files", () => {
  const cases = [
    ['engine/parser/a.ts', "import { a } from '../analyzer/scope';", 'upward'],
    ['engine/parser/syntax/a.ts', "import type { A } from '../../plan/plan';", 'upward'],
    ['engine/base/a.ts', "await import('../spark/cluster');", 'upward'],
    ['engine/base/a.ts', "type A = import('../parser/parse').A;", 'upward'],
    ['engine/store/a.ts', "export * from '../tables/listing';", 'upward'],
    ['engine/runtime/a.ts', "import { a } from '../../server/server';", 'upward'],
    ['metastore/a.ts', "import { a } from '../engine/base/limits';", 'upward'],
    ['engine/extras/a.ts', 'export const a = 1;', 'unlisted'],
    ['engine/analyzer/a.ts', "import { a } from '../parser/parse';", ''],
    ['engine/commands/a.ts', "import { a } from '../tables/hive/insert';", 'provider'],
    ['engine/tables/jdbc/a.ts', "import type { A } from '../hive/insert';", 'provider'],
    ['engine/tables/files/a.ts', "await import('../module/provider');", 'provider'],
    ['server/a.ts', "import { a } from '../engine/tables/jdbc/options';", 'provider'],
    ['engine/tables/providers.ts', "import { a } from './jdbc/provider';", ''],
    ['engine/tables/jdbc/a.ts', "import { a } from './options';", ''],
    ['engine/tables/hive/a.ts', "import { a } from '../files/listing';", ''],
  ];
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', LINT, JSON.stringify(cases)], {
    cwd: ROOT,
  });
  expect(JSON.parse(output.toString())).toEqual(cases.map(([, , expected]) => expected));
});
