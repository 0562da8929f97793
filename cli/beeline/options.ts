import { readFileSync } from 'node:fs';
import { eachArgument } from '../arguments';
import { parsePair } from '../launch-options';
import type { Preferences } from './preferences';
import { DEFAULT_PREFERENCES, OUTPUT_FORMATS, setPreference } from './preferences';

export const BEELINE_USAGE = `Usage: bin/beeline [options]

A shell for a running server: Skep, Spark's Thrift server or HiveServer2.

  -u URL                   Connect, as to jdbc:hive2://localhost:10000
  -n USER
  -p [PASSWORD]            Without a value, ask for it
  -w FILE                  Read the password from a file
  -e SQL                   Run these statements and leave; may be repeated
  -f FILE                  Run this script and leave
  -i FILE                  Run this script first; may be repeated
  --hiveconf KEY=VALUE     A setting of the session
  --hivevar NAME=VALUE     A variable, which statements read as \${NAME}
  --outputformat=FORMAT    ${OUTPUT_FORMATS.join(', ')}
  --showHeader=false       Leave out the names of the columns
  --silent=true            Print only results and errors
  --force=true             Go on with a script after an error
  --verbose=true           Print the server's log of each statement
  --help, -h               Print this text

!help lists the shell's commands, and !set the other options. docs/shells.md describes them all.`;

export interface BeelineOptions {
  help: boolean;
  url?: string;
  user?: string;
  password?: string;
  asksPassword: boolean;
  script?: string;
  readonly commands: string[];
  readonly initScripts: string[];
  readonly settings: [string, string][];
  readonly variables: [string, string][];
  readonly preferences: Preferences;
}

export function parseBeelineOptions(args: readonly string[]): BeelineOptions {
  const options: BeelineOptions = {
    ...{ help: false, asksPassword: false, commands: [], initScripts: [], settings: [], variables: [] },
    preferences: { ...DEFAULT_PREFERENCES },
  };
  for (const { option, attached, following, value } of eachArgument(args)) {
    if (option === '-u') options.url = value();
    else if (option === '-n') options.user = value();
    else if (option === '-p' && (following === undefined || /^-(\w$|-\w)/.test(following))) options.asksPassword = true;
    else if (option === '-p') options.password = value();
    else if (option === '-w' || option === '--password-file') options.password = readFileSync(value(), 'utf8').trim();
    else if (option === '-d') value();
    else if (option === '-e') options.commands.push(value());
    else if (option === '-f') options.script = value();
    else if (option === '-i') options.initScripts.push(value());
    else if (/^--?hiveconf$/.test(option)) options.settings.push(parsePair(option, value()));
    else if (/^--?hivevar$/.test(option)) options.variables.push(parsePair(option, value()));
    else if (option === '--help' || option === '-h') options.help = true;
    else if (option.startsWith('--')) setPreference(options.preferences, option.slice(2), attached ?? 'true');
    else throw new Error(`${option} is not an option. --help lists them.`);
  }
  if (options.script !== undefined && options.commands.length > 0) throw new Error('Give -e or -f, not both.');
  return options;
}
