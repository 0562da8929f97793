import { authentication, saslProtection, tlsEnabled } from '../../engine/base/settings/definitions/security';
import { transportMode, webEnabled } from '../../engine/base/settings/definitions/server';
import type { Settings } from '../../engine/base/settings/settings';
import { findSetting } from '../../engine/base/settings/table';
import type { StartupProblems } from '../startup-problems';

const LDAP = 'hive.server2.authentication.ldap.';
/** Hive searches the directory with this login, and Skep with the user's own, which admits no extra users. */
const LDAP_SEARCH_LOGIN = [`${LDAP}binddn`, `${LDAP}bindpw`];
const NO_PRIVILEGES = 'Skep has no privileges: every user could read and change every table.';

/** Finds the access control that a configuration asks for and Skep does not give. A server must not start without it. */
export function findUnenforced(settings: Settings, problems: StartupProblems): void {
  const textOf = (key: string): string => settings.text(key)?.trim() ?? '';
  const refuse = (key: string, asks: RegExp, cause: string): void => {
    if (asks.test(textOf(key))) problems.add(key, cause);
  };
  const [on, set] = [/^true$/i, /./];
  const mode = settings.get(authentication);
  const authenticates = mode !== 'NONE' && mode !== 'NOSASL';

  refuse('hive.security.authorization.enabled', on, `is on, but ${NO_PRIVILEGES}`);
  // Hive's own authorizers are its defaults, and do nothing until the switch above is on.
  const foreignClass = /^(?!org\.apache\.hadoop\.hive\.)./;
  refuse('hive.security.authorization.manager', foreignClass, `names an authorizer, but ${NO_PRIVILEGES}`);
  for (const key of ['hive.server2.session.hook', 'hive.semantic.analyzer.hook']) {
    refuse(key, set, 'names a Java class that may turn users or statements away, and Skep cannot run it.');
  }
  if (authenticates) {
    refuse('hive.server2.enable.doAs', on, "is on, but Skep reaches every user's files as the server's own user.");
  }
  if (settings.get(webEnabled)) {
    const remedy = `Skep's page signs users in by ${authentication.key}, and ${webEnabled.key}=false turns it off.`;
    refuse('spark.ui.filters', set, `names servlet filters, which Skep cannot run. ${remedy}`);
    if (!authenticates) refuse('spark.acls.enable', on, `is on, but nobody has to sign in. ${remedy}`);
    const key = textOf('spark.ssl.ui.enabled') ? 'spark.ssl.ui.enabled' : 'spark.ssl.enabled';
    if (!settings.get(tlsEnabled)) refuse(key, on, `is on, but the web page has TLS only with ${tlsEnabled.key}.`);
  }
  if (mode === 'LDAP') {
    for (const key of settings.entries().keys()) {
      if (!key.startsWith(LDAP) || findSetting(key) || LDAP_SEARCH_LOGIN.includes(key)) continue;
      refuse(key, /^(?!false$)./i, 'is not supported, and without it more users might be let in than you mean to.');
    }
  }
  if (mode === 'KERBEROS') {
    refuse(`${LDAP}enableGroupCheckAfterKerberos`, on, 'is on, but Skep lets in everyone who has a ticket.');
    refuse('hadoop.security.auth_to_local', /RULE:/, "has rules, but Skep names users only as Hadoop's DEFAULT does.");
    if (settings.get(transportMode) !== 'http') {
      refuse(saslProtection.key, /^auth-/i, `must be auth: Skep's SASL only authenticates. Use ${tlsEnabled.key}.`);
    }
  }
}
