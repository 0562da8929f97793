import { userInfo } from 'node:os';
import { SqlError } from '../base/errors/sql-error';
import {
  readableEnvironment,
  substituteSecrets,
  substituteVariablesEnabled,
} from '../base/settings/definitions/catalog';
import { isSecret } from '../base/settings/secrets';
import { findSetting } from '../base/settings/table';
import type { CatalogStatement } from '../catalog/statement';

const REFERENCE = /\$\{(?:(\w+):)?([^\s}]{1,1024})\}/g;
const SESSION_PREFIXES = new Set(['hivevar', 'hiveconf', 'spark', 'sparkconf']);

/** Variables that name each other can double a text at every step, so their work and its result are bounded. */
const MAX_REPLACEMENTS = 100_000;
const MAX_ADDED_LENGTH = 64 * 1024 * 1024;

/** The Java system properties that scripts read. */
const systemProperties = new Map<string, (statement: CatalogStatement) => string>([
  ['user.name', () => userInfo().username],
  ['user.home', () => userInfo().homedir],
  ['user.dir', ({ host }) => host.folder],
  ['file.separator', () => '/'],
]);

/** Replaces each `${…}`, inside quotes too. As in Spark, an unset name is empty and an unknown prefix is left alone. */
export function substituteVariables(text: string, statement: CatalogStatement): string {
  if (!text.includes('${') || !statement.settings.get(substituteVariablesEnabled)) return text;
  let replacements = 0;
  let addedLength = 0;
  const expand = (source: string, enclosing: readonly string[]): string =>
    source.replace(REFERENCE, (reference, prefix: string | undefined, name: string) => {
      const value = lookUp(prefix, name, statement);
      if (value === undefined) return reference;
      if (enclosing.includes(reference)) throw refusal(reference, 'its value refers to itself');
      addedLength += value.length;
      if (++replacements > MAX_REPLACEMENTS || addedLength > MAX_ADDED_LENGTH) {
        throw refusal(reference, 'the statement would grow too large');
      }
      return expand(value, [...enclosing, reference]);
    });
  return expand(text, []);
}

function lookUp(prefix: string | undefined, name: string, statement: CatalogStatement): string | undefined {
  const { session, settings } = statement;
  if (prefix === 'system') return systemProperties.get(name)?.(statement);
  if (prefix === 'env') return environmentVariable(name, statement);
  if (prefix !== undefined && !SESSION_PREFIXES.has(prefix)) return undefined;
  const variable = session.variables.get(name);
  if (variable !== undefined) return variable;
  const value = settings.text(name) ?? findSetting(name)?.default ?? '';
  if (settings.isFromServer(name)) refuseSecret(name, value, statement);
  return value;
}

/** Any variable may hold a secret, whatever its name. Only a shell's or a program's environment is its user's own. */
function environmentVariable(name: string, statement: CatalogStatement): string | undefined {
  const { host, settings } = statement;
  const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  if (settings.get(readableEnvironment).includes(name) || settings.get(substituteSecrets)) return value;
  if (host.hasClients) throw refusal(`env:${name}`, `${readableEnvironment.key} does not list it`);
  if (value !== undefined) refuseSecret(name, value, statement);
  return value;
}

/** A statement could select what is substituted into it, so what SET hides is kept out. */
function refuseSecret(name: string, value: string, { settings }: CatalogStatement): void {
  if (!isSecret(name, value, settings) || settings.get(substituteSecrets)) return;
  throw refusal(name, `it is a secret of the server, and ${substituteSecrets.key} is off`);
}

const refusal = (reference: string, cause: string): SqlError =>
  new SqlError('INVALID_VARIABLE_REFERENCE', { reference, cause });
