import { homedir, tmpdir } from 'node:os';
import { messageOf, StartupError } from '../server/startup-error';
import { readTextFile } from '../server/text-file';
import { readXmlFile } from '../server/xml-file';
import type { Pairs } from './launch-options';

const ESCAPES = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f' }));

/** Java's properties format, which `spark-defaults.conf` is in. Like Spark, it trims the values. */
export function parseProperties(text: string): Pairs {
  const pairs: [string, string][] = [];
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  for (let index = 0; index < lines.length; index++) {
    let line = lines[index].trimStart();
    if (/^([#!]|$)/.test(line)) continue;
    while (/(?<!\\)(\\\\)*\\$/.test(line)) line = line.slice(0, -1) + (lines.at(++index)?.trimStart() ?? '');
    const [, key, value] = /^((?:\\.|[^\s=:\\])*)\s*[=:]?\s*(.*)$/s.exec(line) ?? [];
    pairs.push([unescape(key), unescape(value.trimEnd())]);
  }
  return pairs;
}

function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code: string | undefined, character: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES.get(character) ?? character),
  );
}

export function readProperties(file: string): Pairs {
  try {
    return parseProperties(readTextFile(file));
  } catch (error) {
    throw new StartupError(`Cannot read ${file}: ${messageOf(error)}`);
  }
}

/** Hadoop's configuration format, which `hive-site.xml` is in. */
export async function readHiveSite(file: string, environment: NodeJS.ProcessEnv): Promise<Pairs> {
  const variables = new Map([
    ['user.dir', process.cwd()],
    ['user.home', homedir()],
    ['user.name', environment.USER],
    ['java.io.tmpdir', tmpdir()],
    ...Object.entries(environment).map(([name, value]) => [`env.${name}`, value] as const),
  ]);
  // A value may use `${env.NAME}`, a Java property, or a property above it. Anything else stays as it is written.
  const expand = (reference: string, name: string): string =>
    variables.get(name.replace(/^system:/, '').replace(/^env:/, 'env.')) ?? reference;

  return (await readXmlFile(file, 'configuration', 'property')).map((property) => {
    const name = property.get('name');
    if (!name) throw new StartupError(`Cannot read ${file}: a <property> has no <name>.`);
    const value = (property.get('value') ?? '').replace(/\$\{([^}]+)\}/g, expand);
    variables.set(name, value);
    return [name, value];
  });
}
