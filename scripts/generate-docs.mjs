// Writes the reference pages, the types of `functions` and the templates in conf/ from the registry and the settings.
// With --check it writes nothing, and fails if a file is out of date.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { loadTypeScript } from './load-typescript.mjs';
import { functionSignatures } from './reference/function-signatures.mjs';
import { functionsPage } from './reference/functions-page.mjs';
import { hiveSiteTemplate, settingsPage, sparkDefaultsTemplate } from './reference/settings-pages.mjs';
import { ROOT } from './source-files.mjs';

// The default time zone is the machine's, and the pages must not depend on who generates them.
process.env.TZ = 'UTC';
const { functionFamilies } = loadTypeScript('engine/functions/registry.ts');
const settings = loadTypeScript('engine/base/settings/table.ts').allSettings.toSorted((a, b) =>
  a.key < b.key ? -1 : 1,
);

const files = {
  'docs/functions.md': functionsPage(functionFamilies),
  'engine/dataframe/functions/signatures.ts': functionSignatures(
    loadTypeScript('engine/dataframe/functions/conventions.ts'),
  ),
  'docs/settings.md': settingsPage(settings),
  'conf/spark-defaults.conf.template': sparkDefaultsTemplate(settings),
  'conf/hive-site.xml.template': hiveSiteTemplate(settings),
};

for (const [name, text] of Object.entries(files)) {
  const file = path.join(ROOT, name);
  if (existsSync(file) && readFileSync(file, 'utf8') === text) continue;
  if (process.argv.includes('--check')) {
    console.error(`${name} is out of date: run "npm run docs".`);
    process.exitCode = 1;
  } else {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
