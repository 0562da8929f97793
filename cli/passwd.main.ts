// Adds a user to the password file of FILE authentication, changes their password, or removes them.
import { existsSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { parseArgs } from 'node:util';
import { hashPassword, readPasswordFile } from '../server/auth/password-file';
import { messageOf } from '../server/startup-error';

const USAGE = `Usage: bin/skep-passwd [--delete] FILE USER

Sets the user's password, which it reads from the terminal or from standard input.`;

async function readPassword(): Promise<string> {
  const { isTTY } = process.stdin;
  if (isTTY) process.stderr.write('Password: ');
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: silence, terminal: isTTY });
  const { value = '' } = (await lines[Symbol.asyncIterator]().next()) as { value?: string };
  lines.close();
  if (isTTY) process.stderr.write('\n');
  if (value === '') throw new Error('The password must not be empty.');
  return value;
}

async function main(): Promise<void> {
  const options = { delete: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  if (positionals.length !== 2) throw new Error(USAGE);
  const [file, user] = positionals;
  if (!/^(?!#)[^\s:]+$/.test(user)) throw new Error('A user name has no spaces or colons, and does not start with #.');

  const hashes = existsSync(file) ? await readPasswordFile(file) : new Map<string, string>();
  if (!values.delete) hashes.set(user, await hashPassword(await readPassword()));
  else if (!hashes.delete(user)) throw new Error(`${file} has no user ${user}.`);

  // A running server reads the file at any moment, and must never see half of it.
  const draft = `${file}.${process.pid}`;
  const mode = statSync(file, { throwIfNoEntry: false })?.mode ?? 0o600;
  writeFileSync(draft, [...hashes].map((entry) => `${entry.join(':')}\n`).join(''), { mode });
  renameSync(draft, file);
}

main().catch((error) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
