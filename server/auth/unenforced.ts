import { authentication, saslProtection, tlsEnabled } from '../../engine/base/settings/definitions/security';
import { transportMode, webEnabled } from '../../engine/base/settings/definitions/server';
import { hiveMetastoreUris } from '../../engine/base/settings/definitions/storage';
import type { Settings } from '../../engine/base/settings/settings';
import { findSetting } from '../../engine/base/settings/table';
import type { StartupProblems } from '../startup-problems';

const LDAP = 'hive.server2.authentication.ldap.';
/** Hive searches the directory with this login, and Skep with the user's own, which admits no extra users. */
const LDAP_SEARCH_LOGIN = [`${LDAP}binddn`, `${LDAP}bindpw`];
/** Hive's own hooks only record statements, apart from those that enforce something. */
const FOREIGN_HOOK = /(^|,)\s*(?!org\.apache\.hadoop\.hive\.)[^\s,]|Disallow|Enforce/;
const OTHER_FILTER = /^(?!org\.apache\.hadoop\.hive\.metastore\.DefaultMetaStoreFilterHookImpl$)./;
/** Those in Hive's default list of allowed commands that Skep has too. */
const HIVE_COMMANDS = ['set', 'reset', 'add', 'list'];
const NO_PRIVILEGES = 'Skep has no privileges: every user could read and change every table.';

/** Finds the access control that a configuration asks for and Skep does not give. A server must not start without it. */
export function findUnenforced(settings: Settings, problems: StartupProblems): void {
  const textOf = (key: string): string => settings.text(key)?.trim() ?? '';
  const listOf = (key: string): string[] => textOf(key).match(/[^\s,]+/g) ?? [];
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
  const cannotRun = 'names a Java class that may turn users or statements away, and Skep cannot run it.';
  for (const key of ['hive.server2.session.hook', 'hive.semantic.analyzer.hook']) refuse(key, set, cannotRun);
  refuse('hive.exec.pre.hooks', FOREIGN_HOOK, cannotRun);
  for (const prefix of ['hive.metastore.', 'metastore.']) {
    // A metastore service runs its own listeners. The filter hook runs in the client, which Skep is.
    if (settings.get(hiveMetastoreUris).trim() === '') refuse(`${prefix}pre.event.listeners`, set, cannotRun);
    refuse(`${prefix}filter.hook`, OTHER_FILTER, 'names a Java class that may hide tables, and Skep cannot run it.');
  }
  for (const key of ['hive.server2.builtin.udf.blacklist', 'hive.server2.builtin.udf.whitelist']) {
    refuse(key, set, 'limits the built-in functions, but Skep lets everyone call all of them.');
  }
  if (listOf('hive.conf.restricted.list').some((key) => findSetting(key) && !findSetting(key)?.server)) {
    problems.add('hive.conf.restricted.list', 'names a setting that Skep lets every session change.');
  }
  const commands = listOf('hive.security.command.whitelist').map((command) => command.toLowerCase());
  if (commands.length > 0 && HIVE_COMMANDS.some((command) => !commands.includes(command))) {
    problems.add('hive.security.command.whitelist', 'leaves out commands that Skep lets everyone run.');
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
