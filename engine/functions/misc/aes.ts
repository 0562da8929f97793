import type { CipherGCM, DecipherGCM } from 'node:crypto';
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { ifValid, SqlError } from '../../base/errors/sql-error';
import { BINARY, STRING } from '../../base/types/data-type';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { binary, string, withDefault } from '../../plan/parameters';

const TAG_LENGTH = 16;

const MODES = new Map([
  ['ECB', { padding: 'PKCS', ivLength: 0 }],
  ['CBC', { padding: 'PKCS', ivLength: 16 }],
  ['GCM', { padding: 'NONE', ivLength: 12 }],
]);

interface Scheme {
  readonly algorithm: string;
  readonly ivLength: number;
  readonly authenticated: boolean;
}

function schemeOf(key: Uint8Array, mode: string, padding: string, aad: Uint8Array): Scheme {
  if (![16, 24, 32].includes(key.length))
    throw new SqlError('INVALID_PARAMETER_VALUE.AES_KEY_LENGTH', { length: key.length });
  const known = MODES.get(mode.toUpperCase());
  if (!known || ![known.padding, 'DEFAULT'].includes(padding.toUpperCase())) {
    throw new SqlError('UNSUPPORTED_FEATURE.AES_MODE', { mode, padding });
  }
  const authenticated = mode.toUpperCase() === 'GCM';
  if (aad.length > 0 && !authenticated) throw new SqlError('UNSUPPORTED_FEATURE.AES_MODE_AAD', { mode });
  return { algorithm: `aes-${key.length * 8}-${mode.toLowerCase()}`, ivLength: known.ivLength, authenticated };
}

/** The result is the initialization vector, the ciphertext, and GCM's tag. */
function encrypt(
  plain: Uint8Array,
  key: Uint8Array,
  mode: string,
  padding: string,
  givenIv: Uint8Array,
  aad: Uint8Array,
): Uint8Array {
  const { algorithm, ivLength, authenticated } = schemeOf(key, mode, padding, aad);
  const iv = givenIv.length > 0 ? givenIv : randomBytes(ivLength);
  if (iv.length !== ivLength) {
    if (ivLength === 0) throw new SqlError('UNSUPPORTED_FEATURE.AES_MODE_IV', { mode });
    throw new SqlError('INVALID_PARAMETER_VALUE.AES_IV_LENGTH', { mode, expected: ivLength, length: iv.length });
  }
  const cipher = createCipheriv(algorithm, key, iv) as CipherGCM;
  if (authenticated) cipher.setAAD(aad);
  return Buffer.concat([iv, cipher.update(plain), cipher.final(), ...(authenticated ? [cipher.getAuthTag()] : [])]);
}

function decrypt(sealed: Uint8Array, key: Uint8Array, mode: string, padding: string, aad: Uint8Array): Uint8Array {
  const { algorithm, ivLength, authenticated } = schemeOf(key, mode, padding, aad);
  const end = sealed.length - (authenticated ? TAG_LENGTH : 0);
  if (end < ivLength) throw new SqlError('INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR', {});
  // Java decrypts no blocks to no bytes, where OpenSSL insists on a block of padding.
  if (end === ivLength && !authenticated) return new Uint8Array();
  const decipher = createDecipheriv(algorithm, key, sealed.subarray(0, ivLength)) as DecipherGCM;
  if (authenticated) decipher.setAAD(aad).setAuthTag(sealed.subarray(end));
  try {
    return Buffer.concat([decipher.update(sealed.subarray(ivLength, end)), decipher.final()]);
  } catch {
    throw new SqlError('INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR', {});
  }
}

const optionalBytes = withDefault(binary, literal('', STRING));

const common = {
  expr: binary,
  key: binary,
  mode: withDefault(string, literal('GCM', STRING)),
  padding: withDefault(string, literal('DEFAULT', STRING)),
};

export const aesEncrypt = defineFunction({
  name: 'aes_encrypt',
  doc: 'Encrypts with a key of 16, 24 or 32 bytes, in GCM, CBC or ECB mode. The initialization vector is random unless given, and starts the result.',
  examples: [["length(aes_encrypt('bee', 'sixteen byte key'))", '31']],
  parameters: { ...common, iv: optionalBytes, aad: optionalBytes },
  returns: () => BINARY,
  // Even constant arguments need a new initialization vector for each row.
  duckdb: ({ expr, key, mode, padding, iv, aad }, call) =>
    call.javascript([expr, key, mode, padding, iv, aad], BINARY, encrypt, { volatile: true }),
});

function defineDecrypt(name: string, lenient: boolean): ScalarFunction {
  return defineFunction({
    name,
    doc: `Decrypts what \`aes_encrypt\` gave. A wrong key or damaged data ${lenient ? 'gives NULL' : 'is an error'}.`,
    examples: [[`CAST(${name}(aes_encrypt('bee', 'sixteen byte key'), 'sixteen byte key') AS STRING)`, 'bee']],
    parameters: { ...common, aad: optionalBytes },
    returns: () => BINARY,
    duckdb: ({ expr, key, mode, padding, aad }, call) =>
      call.javascript([expr, key, mode, padding, aad], BINARY, (...values) =>
        lenient ? (ifValid(() => decrypt(...values)) ?? null) : decrypt(...values),
      ),
  });
}

export const aesDecrypt = defineDecrypt('aes_decrypt', false);
export const tryAesDecrypt = defineDecrypt('try_aes_decrypt', true);
