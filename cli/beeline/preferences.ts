export const OUTPUT_FORMATS = [
  'table',
  'vertical',
  'csv2',
  'tsv2',
  'dsv',
  'csv',
  'tsv',
  'xmlattr',
  'xmlelements',
] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** What `--name=value` and `!set name value` change, with the defaults of Hive's beeline. */
export const DEFAULT_PREFERENCES = {
  outputFormat: 'table' as OutputFormat,
  showHeader: true,
  headerInterval: 100,
  maxColumnWidth: 50,
  maxWidth: process.stdout.columns ?? 80,
  truncateTable: false,
  incremental: true,
  incrementalBufferRows: 1000,
  nullEmptyString: false,
  delimiterForDSV: '|',
  showElapsedTime: true,
  showDbInPrompt: false,
  silent: false,
  verbose: false,
  force: false,
};

export type Preferences = typeof DEFAULT_PREFERENCES;

/** Accepted because scripts pass them, but they have no effect. */
const INEFFECTIVE = new Set(
  'autocommit autosave color fastconnect isolation maxheight maxhistoryrows shownestederrs showwarnings'.split(' '),
);

/** As in Hive's beeline, the case of a name does not matter. */
export function setPreference(preferences: Preferences, name: string, text: string): void {
  if (INEFFECTIVE.has(name.toLowerCase())) return;
  const entry = Object.entries(preferences).find(([key]) => key.toLowerCase() === name.toLowerCase());
  if (!entry) throw new Error(`${name} is not an option. --help lists them.`);
  const [key, current] = entry;
  const refuse = (expected: string): never => {
    throw new Error(`${key} takes ${expected}, not '${text}'.`);
  };
  const oneOf = (choices: readonly string[]): string =>
    choices.includes(text.toLowerCase()) ? text.toLowerCase() : refuse(choices.join(' or '));
  const parse = (): string | number | boolean => {
    if (key === 'outputFormat') return oneOf(OUTPUT_FORMATS);
    if (typeof current === 'boolean')
      return ['true', 'on', '1'].includes(oneOf(['true', 'false', 'on', 'off', '1', '0']));
    if (typeof current === 'number') return /^\d+$/.test(text) ? Number(text) : refuse('a whole number');
    return text === '' ? refuse('a character') : text[0];
  };
  Object.assign(preferences, { [key]: parse() });
}
