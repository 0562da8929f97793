import { GENERATED, page, prose } from './markdown.mjs';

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

function section({ name, aliases = [], parameters, doc, examples }) {
  const also = aliases.length > 0 ? ` Also called ${aliases.map((alias) => `\`${alias}\``).join(', ')}.` : '';
  const lines = examples.flatMap(([select, result]) => [
    `SELECT ${select};`,
    ...result.split('\n').map((row) => `-- ${row}`.trimEnd()),
  ]);
  return [`### \`${signature(name, parameters)}\``, prose(doc) + also, ['```sql', ...lines, '```'].join('\n')];
}

function signature(name, parameters) {
  const list = Object.entries(parameters).map(([parameter, { shape, default: initial }]) => {
    if (shape === 'variadic') return `${parameter}...`;
    return initial !== undefined || shape.startsWith('optional') ? `[${parameter}]` : parameter;
  });
  return `${name}(${list.join(', ')})`;
}
