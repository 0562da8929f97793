import type { Input } from '../shell/input';
import { printLines } from '../shell/output';
import type { Beeline } from './beeline';
import { setPreference } from './preferences';

export interface Invocation {
  readonly shell: Beeline;
  /** All that follows the command's name. */
  readonly text: string;
  readonly words: readonly string[];
  readonly signal: AbortSignal;
  readonly input: Input;
}

interface Command {
  readonly names: readonly string[];
  /** Optional parameters are in brackets. */
  readonly parameters?: string;
  readonly doc: string;
  /** It fails by throwing, or by giving false once the cause has been reported. */
  run(invocation: Invocation): unknown;
}

/** `db.table` or `table`, either of which may be a pattern, as a catalog call takes it. */
function tablePattern(name = '%'): { schemaName: string; tableName: string } {
  const dot = name.indexOf('.');
  return { schemaName: dot < 0 ? '%' : name.slice(0, dot), tableName: name.slice(dot + 1) };
}

const COMMANDS: readonly Command[] = [
  {
    names: ['connect', 'open'],
    parameters: 'URL [USER] [PASSWORD]',
    doc: 'Opens a session, and asks for what is left out',
    run: ({ shell, words: [url, user, password], input }) => shell.connect({ url, user, password }, input),
  },
  { names: ['reconnect'], doc: 'Opens a new session on the same server', run: ({ shell }) => shell.reconnect() },
  { names: ['close', 'closeall'], doc: 'Closes the session', run: ({ shell }) => shell.disconnect() },
  {
    names: ['tables'],
    parameters: '[PATTERN]',
    doc: 'Lists tables and views',
    run: ({ shell, words, signal }) =>
      shell.list((client) => client.start('GetTables', tablePattern(words[0])), signal),
  },
  {
    names: ['columns', 'describe'],
    parameters: 'TABLE',
    doc: "Lists a table's columns",
    run: ({ shell, words, signal }) =>
      shell.list((client) => client.start('GetColumns', { ...tablePattern(words[0]), columnName: '%' }), signal),
  },
  {
    names: ['primarykeys'],
    parameters: 'TABLE',
    doc: "Lists a table's primary key",
    run: ({ shell, words, signal }) =>
      shell.list((client) => client.start('GetPrimaryKeys', tablePattern(words[0])), signal),
  },
  { names: ['run'], parameters: 'FILE', doc: 'Runs a script', run: ({ shell, words }) => shell.runScript(words[0]) },
  {
    names: ['sql'],
    parameters: 'STATEMENT',
    doc: 'Runs a statement',
    run: ({ shell, text, signal }) => shell.runSql(text, signal),
  },
  {
    names: ['sh'],
    parameters: 'COMMAND',
    doc: 'Runs a program',
    run: ({ shell, text, signal }) => shell.runProgram(text, signal),
  },
  {
    names: ['set'],
    parameters: '[OPTION VALUE]',
    doc: 'Changes an option of the shell, or lists them',
    run: ({ shell: { preferences }, words: [name, value = ''] }) =>
      name === undefined
        ? printLines(Object.entries(preferences).map(([key, current]) => `${key.toLowerCase().padEnd(24)}${current}`))
        : setPreference(preferences, name, value),
  },
  {
    names: ['outputformat'],
    parameters: 'FORMAT',
    doc: 'Changes how results are printed',
    run: ({ shell, words }) => setPreference(shell.preferences, 'outputFormat', words[0]),
  },
  {
    names: ['help', '?'],
    doc: 'Prints this list',
    run: () => printLines(COMMANDS.map((command) => usageOf(command).padEnd(34) + command.doc)),
  },
  { names: ['quit', 'exit', 'done'], doc: 'Leaves', run: ({ shell }) => shell.quit() },
];

const usageOf = ({ names, parameters = '' }: Command): string => `!${names[0]} ${parameters}`.trim();

export const COMMAND_NAMES = COMMANDS.flatMap(({ names }) => names.map((name) => `!${name}`));

/** A command may be abbreviated to any unambiguous prefix. */
function commandsCalled(name: string): Command[] {
  const exact = COMMANDS.filter(({ names }) => names.includes(name));
  return exact.length > 0 ? exact : COMMANDS.filter(({ names }) => names.some((each) => each.startsWith(name)));
}

function split(line: string): { name: string; text: string; words: string[] } {
  const [, name, text] = /^!\s*([^\s;]*)\s*(.*?)[\s;]*$/s.exec(line) ?? [];
  const words = [...text.matchAll(/"([^"]*)"|'([^']*)'|\S+/g)].map(
    ([word, double, single]) => double ?? single ?? word,
  );
  return { name: name.toLowerCase(), text, words };
}

export async function runCommand(line: string, context: Omit<Invocation, 'text' | 'words'>): Promise<boolean> {
  const { name, text, words } = split(line);
  const commands = commandsCalled(name);
  if (commands.length !== 1) throw new Error(`Unknown command: ${name}. !help lists the commands.`);
  const [command] = commands;
  if (words.length === 0 && /^\w/.test(command.parameters ?? '')) throw new Error(`Usage: ${usageOf(command)}`);
  return (await command.run({ ...context, text, words })) !== false;
}

/** A line as it may be echoed or kept: a `!connect` loses all that follows its user. */
export function withoutLogin(line: string): string {
  if (!line.trimStart().startsWith('!')) return line;
  const { name, words } = split(line.trim());
  const connects = commandsCalled(name).some(({ names }) => names.includes('connect'));
  return connects && words.length > 2 ? `!${name} ${words[0]} ${words[1]}` : line;
}
