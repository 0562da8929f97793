import type { Client } from 'ldapts';
import * as definitions from '../../engine/base/settings/definitions/security';
import type { Settings } from '../../engine/base/settings/settings';
import { requireSetting, StartupError } from '../startup-error';
import type { PasswordCheck } from './password-check';

const TIMEOUT_MS = 5000;

/** Binds to the directory as the user. */
export function openLdapCheck(settings: Settings): PasswordCheck {
  const urls = requireSetting(settings, definitions.ldapUrls, 'LDAP authentication');
  const strange = urls.find((url) => !/^ldaps?:\/\//.test(url));
  if (strange) throw new StartupError(`${definitions.ldapUrls.key} takes ldap:// and ldaps:// URLs, not '${strange}'.`);
  if (settings.get(definitions.ldapGroupFilter).length > 0) {
    requireSetting(settings, definitions.ldapBase, definitions.ldapGroupFilter.key);
  }
  const names = bindNames(settings);
  const allowed = settings.get(definitions.ldapUserFilter).map((user) => user.toLowerCase());

  return async (user, password) => {
    if (allowed.length > 0 && !allowed.includes(user.toLowerCase())) return false;
    let failure: unknown;
    for (const url of urls) {
      try {
        return await checkAt(url, names(user), password, settings);
      } catch (error) {
        failure = error;
      }
    }
    throw failure;
  };
}

function bindNames(settings: Settings): (user: string) => string[] {
  const domain = settings.get(definitions.ldapDomain);
  if (domain) return (user) => [user.includes('@') ? user : `${user}@${domain}`];
  const patterns = settings.get(definitions.ldapUserPatterns);
  if (patterns.length === 0) {
    const base = requireSetting(settings, definitions.ldapBase, 'LDAP authentication without userDNPattern or Domain');
    patterns.push(`${settings.get(definitions.ldapUserKey)}=%s,${base}`);
  }
  const fixed = patterns.find((pattern) => !pattern.includes('%s'));
  if (fixed) throw new StartupError(`${definitions.ldapUserPatterns.key} has no %s for the user's name in '${fixed}'.`);
  return (user) => patterns.map((pattern) => pattern.replaceAll('%s', () => user.replace(/[\\,+"<>;=#]/g, '\\$&')));
}

async function checkAt(url: string, names: string[], password: string, settings: Settings): Promise<boolean> {
  const ldap = await import('ldapts');
  const client = new ldap.Client({ url, timeout: TIMEOUT_MS, connectTimeout: TIMEOUT_MS });
  try {
    for (const name of names) {
      try {
        await client.bind(name, password);
      } catch (error) {
        if (error instanceof ldap.InvalidCredentialsError || error instanceof ldap.NoSuchObjectError) continue;
        throw error;
      }
      return await isInGroup(client, name, settings);
    }
    return false;
  } finally {
    await client.unbind().catch(() => undefined);
  }
}

async function isInGroup(client: Client, name: string, settings: Settings): Promise<boolean> {
  const groups = settings.get(definitions.ldapGroupFilter);
  if (groups.length === 0) return true;
  const { AndFilter, EqualityFilter, OrFilter } = await import('ldapts');
  const filters = [
    new EqualityFilter({ attribute: 'objectClass', value: settings.get(definitions.ldapGroupClass) }),
    new EqualityFilter({ attribute: settings.get(definitions.ldapMemberKey), value: name }),
    new OrFilter({ filters: groups.map((value) => new EqualityFilter({ attribute: 'cn', value })) }),
  ];
  const options = { filter: new AndFilter({ filters }), attributes: ['cn'] };
  return (await client.search(settings.get(definitions.ldapBase), options)).searchEntries.length > 0;
}
