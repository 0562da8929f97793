import { hiddenKeys, redactionPattern, redactedOptionsPattern } from './definitions/security';
import type { Settings } from './settings';

export const REDACTED = '*********(redacted)';

/** The words that end the name of a credential. Spark's default for `spark.redaction.regex` is among them. */
export const CREDENTIAL =
  '(?:secret|password|passwd|passphrase|pwd|token|credentials?|' +
  '(?:access|account|api|encryption|master|private|secret|shared)[._-]?key)';

/** The `user:password@` of a URL, or the `user/password@` of Oracle's. */
export const URL_LOGIN = /(?<=:\/\/)[^\s/:@]{0,256}:(?!\d+\/)[^\s'"`]{0,256}(?=@)|(?<=:thin:)[^\s@]{1,256}(?=@)/gi;

const SECRET_WORD = new RegExp(CREDENTIAL, 'i');
/** A URL can hold a login, and `executorEnv` and `appMasterEnv` hold environment variables. */
const SECRET_KEY = /url|\b(?:sas|pass)\b|authorization(?![.\w])|(?:executor|appMaster)Env\./i;
/** As in `?password=…`, `"token": …`, the signature of a signed URL, or a PEM key. */
const SECRET_IN_TEXT = new RegExp(`${CREDENTIAL}\\\\?["']?\\s{0,8}[=:]|[?&;-]sig(?:nature)?=|PRIVATE KEY-`, 'i');

/** Whether the value of a setting, option or property with this key is a secret. */
export const isSecretKey = (key: string, settings: Settings): boolean =>
  SECRET_WORD.test(key) ||
  SECRET_KEY.test(key) ||
  matchesOperatorsPattern(key, settings) ||
  settings.get(hiddenKeys).some((prefix) => key.startsWith(prefix));

/** Whether a text such as a URL or a connection string has a secret inside it. */
export const containsSecret = (text: string): boolean => SECRET_IN_TEXT.test(text) || text.search(URL_LOGIN) >= 0;

/** As in Spark, a value that contains a word such as `password` is a secret too. */
export const isSecret = (key: string, value: string, settings: Settings): boolean =>
  isSecretKey(key, settings) ||
  SECRET_WORD.test(value) ||
  containsSecret(value) ||
  matchesOperatorsPattern(value, settings);

const matchesOperatorsPattern = (text: string, settings: Settings): boolean =>
  [redactionPattern, redactedOptionsPattern].some((setting) => settings.get(setting)?.test(text));

/** A setting's, option's or property's value as it may be shown. */
export const redact = (key: string, value: string, settings: Settings): string =>
  isSecret(key, value, settings) ? REDACTED : value;

export function redactAll(entries: Iterable<readonly [string, string]>, settings: Settings): [string, string][] {
  return [...entries].map(([key, value]) => [key, redact(key, value, settings)]);
}

export const redactLogins = (text: string): string => text.replace(URL_LOGIN, REDACTED);
