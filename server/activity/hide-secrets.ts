import { isSecret } from '../../engine/settings/secrets';

const LOGIN_OR_KEY = /:\/\/[^\s/:]*:[^\s/@]*@|aes_(en|de)crypt|\bpwd\b/i;
const HIDDEN = '***';

export const mayHoldSecret = (text: string): boolean => isSecret('', text) || LOGIN_OR_KEY.test(text);

/**
 * A statement as it may be logged or shown. If it speaks of a secret, everything from its first quote, comment or `=`
 * on is left out: finding just the secret would take a parse, and a mistyped statement has none.
 */
export function hideSecrets(text: string): string {
  if (!mayHoldSecret(text)) return text;
  // BI tools put a comment first, and without what follows it the statement could not be told from any other.
  const statement = text.replace(/^\s*\/\*[^]*?\*\/\s*/, '');
  const cut = /['"=]|--|\/\*|\b(password|passwd|pwd|secret|token)\b/i.exec(statement);
  const kept = cut ? statement.slice(0, cut.index + (cut[1]?.length ?? 0)) : statement;
  return kept === statement ? statement : `${kept.trimEnd()} ${HIDDEN}`;
}
