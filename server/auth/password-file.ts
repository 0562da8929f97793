import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { passwordFile } from '../../engine/base/settings/definitions/security';
import type { Settings } from '../../engine/base/settings/settings';
import { messageOf, requireSetting, StartupError } from '../startup-error';
import type { PasswordCheck } from './password-check';

/** The base-2 logarithm of scrypt's N. It is stored with each hash, so it can rise without breaking old files. */
const COST = 15;
const KEY_BYTES = 32;
const ENTRY = /^([^:]+):(scrypt\$(?:1\d|20)\$[\w-]{22}\$[\w-]{43})$/;

/** A dummy hash that is checked for unknown users, so that timing does not reveal which users exist. */
const DECOY = `scrypt$${COST}$${'A'.repeat(22)}$${'A'.repeat(43)}`;

export interface PasswordFile {
  readonly check: PasswordCheck;
  readonly hashOf: (user: string) => Promise<string | undefined>;
}

/** The file is read again whenever it has changed, so a change needs no restart. */
export async function openPasswordFile(settings: Settings): Promise<PasswordFile> {
  const file = requireSetting(settings, passwordFile, 'FILE authentication');
  await readPasswordFile(file).catch((error) => {
    throw new StartupError(`Cannot read ${file}: ${messageOf(error)}`);
  });
  let last: { version: string; hashes: Map<string, string> } | undefined;
  const hashOf: PasswordFile['hashOf'] = async (user) => {
    // Each request asks, and must not wait for a thread of the pool that statements run on.
    const { ino, size, ctimeNs } = statSync(file, { bigint: true });
    const version = `${ino} ${size} ${ctimeNs}`;
    if (last?.version !== version) last = { version, hashes: await readPasswordFile(file) };
    return last.hashes.get(user);
  };
  const check: PasswordCheck = async (user, password) => {
    const hash = await hashOf(user);
    const [, cost, salt, key] = (hash ?? DECOY).split('$');
    const derived = await derive(password, Buffer.from(salt, 'base64url'), Number(cost));
    return timingSafeEqual(derived, Buffer.from(key, 'base64url')) && hash !== undefined;
  };
  return { check, hashOf };
}

/** Lines of `user:hash`, by user. */
export async function readPasswordFile(file: string): Promise<Map<string, string>> {
  const hashes = new Map<string, string>();
  for (const [index, line] of (await readFile(file, 'utf8')).split('\n').entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const [, user, hash] = ENTRY.exec(line.trim()) ?? [];
    if (user === undefined) throw new Error(`line ${index + 1} is not a user and a hash from bin/skep-passwd.`);
    hashes.set(user, hash);
  }
  return hashes;
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return ['scrypt', COST, salt.toString('base64url'), key.toString('base64url')].join('$');
}

/** Hashes are computed one at a time: each takes 32 MB, and a thread of the pool that statements run on. */
let queue: Promise<unknown> = Promise.resolve();

function derive(password: string, salt: Buffer, cost: number): Promise<Buffer> {
  const options = { N: 2 ** cost, maxmem: 2 ** (cost + 11) };
  const key = queue.then(
    () =>
      new Promise<Buffer>((resolve, reject) =>
        scrypt(password, salt, KEY_BYTES, options, (error, derived) => (error ? reject(error) : resolve(derived))),
      ),
  );
  queue = key.catch(() => undefined);
  return key;
}
