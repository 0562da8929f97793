import { GENERATED, page, prose, table } from './markdown.mjs';

const isHives = ({ key }) => key.startsWith('hive.');

export function settingsPage(settings) {
  const list = (belongs) =>
    table(
      ['Key', 'Default', 'Meaning'],
      settings
        .filter(belongs)
        .map(({ key, aliases = [], default: initial, doc }) => [
          [key, ...aliases].map((name) => `\`${name}\``).join(', '),
          initial === '' ? '' : `\`${initial}\``,
          prose(doc),
        ]),
    );
  return page([
    '# Settings',
    GENERATED,
    '[Operations](operations.md) says where the server reads settings from. A key that is not listed here is kept, and changes nothing.',
    '## Session settings',
    'A session changes these for itself with `SET key=value`, or in its connection URL.',
    list((setting) => !setting.server && !setting.sparkOnly),
    '## Server settings',
    'These are fixed at start-up.',
    list((setting) => setting.server && !setting.sparkOnly),
    '## Settings with no effect',
    "These tune Spark's own execution. Skep checks and keeps their values, and the embedded engine does not use them.",
    list((setting) => setting.sparkOnly),
  ]);
}

export function sparkDefaultsTemplate(settings) {
  return page([
    '# Copy this file to spark-defaults.conf, and uncomment what you change. The values shown are the defaults.\n' +
      '# Options on the command line take precedence.',
    ...settings
      .filter((setting) => !isHives(setting) && !setting.sparkOnly)
      .map(({ key, default: initial, doc }) => `# ${doc}\n# ${key} ${initial.replaceAll('\\', '\\\\')}`.trimEnd()),
  ]);
}

export function hiveSiteTemplate(settings) {
  const comment = (text) => `<!-- ${text.replaceAll('--', '- -')} -->`;
  const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const property = ({ key, default: initial, doc }) =>
    `  ${comment(doc)}\n  ${comment(`<property><name>${key}</name><value>${escape(initial)}</value></property>`)}`;
  return page([
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
      comment('Copy this file to hive-site.xml, and uncomment what you change. The values shown are the defaults.'),
    '<configuration>',
    ...settings.filter((setting) => isHives(setting) && !setting.sparkOnly).map(property),
    '</configuration>',
  ]);
}
