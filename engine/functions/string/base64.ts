import { invalidArgument } from '../argument-checks';

/** Java's MIME decoder: it skips what is not in the alphabet, but is strict about how the text ends. */
export function decodeBase64(text: string): Uint8Array {
  const [, body, ending] = /^([^=]*)(.*)$/s.exec(text) ?? [];
  const digits = body.replace(/[^A-Za-z\d+/]/g, '');
  const padding = ['', undefined, '==', '='][digits.length % 4];
  const endsWell = ending === '' || (padding && ending.startsWith(padding) && !/[A-Za-z\d+/]/.test(ending));
  if (padding === undefined || !endsWell)
    throw invalidArgument('unbase64', 'the last group of characters is malformed');
  return Buffer.from(digits, 'base64');
}

/** What Java's `Character.isWhitespace` accepts. */
// eslint-disable-next-line no-control-regex -- Java counts the four separator controls.
const WHITE_SPACE = /(?![\u00a0\u2007\u202f])[\t-\r\p{Z}]|[\x1c-\x1f]/gu;

/** Whether a text holds nothing but Base64, with white space only before its padding. */
export function isBase64(text: string): boolean {
  const [, body, padding] = /^([^=]*)(={0,2})$/.exec(text) ?? [];
  const digits = body?.replace(WHITE_SPACE, '');
  if (digits === undefined || /[^A-Za-z\d+/]/.test(digits) || digits.length % 4 === 1) return false;
  return padding === '' || (digits.length + padding.length) % 4 === 0;
}
