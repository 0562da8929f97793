import { loadTypeScript } from '../load-typescript.mjs';
import { GENERATED, page, prose } from './markdown.mjs';

const { signatureOf } = loadTypeScript('engine/functions/signature.ts');

export function functionsPage(families) {
  const filled = [...families].filter(([, definitions]) => definitions.length > 0);
  const anchor = (title) => title.toLowerCase().replaceAll(',', '').replaceAll(' ', '-');
  return page([
    '# Functions',
    GENERATED,
    '`SHOW FUNCTIONS` lists these, and `DESCRIBE FUNCTION EXTENDED name` describes one. Every example runs as a test, in UTC.',
    filled.map(([title, { length }]) => `- [${title}](#${anchor(title)}) (${length})`).join('\n'),
    ...filled.flatMap(([title, definitions]) => [
      `## ${title}`,
      ...definitions.toSorted((a, b) => (a.name < b.name ? -1 : 1)).flatMap(section),
    ]),
  ]);
}

function section(definition) {
  const { aliases = [], doc, examples } = definition;
  const also = aliases.length > 0 ? ` Also called ${aliases.map((alias) => `\`${alias}\``).join(', ')}.` : '';
  const lines = examples.flatMap(([select, result]) => [
    `SELECT ${select};`,
    ...result.split('\n').map((row) => `-- ${row}`.trimEnd()),
  ]);
  return [`### \`${signatureOf(definition)}\``, prose(doc) + also, ['```sql', ...lines, '```'].join('\n')];
}
