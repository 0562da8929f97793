import { execFileSync } from 'node:child_process';
import path from 'node:path';

export const KEY_STORE_PASSWORD = 'open-sesame';

/** A self-signed certificate for localhost, as PEM files and as a PKCS#12 key store. */
export function makeCertificate(folder: string): { certificate: string; key: string; keyStore: string } {
  const [certificate, key, keyStore] = ['server.crt', 'server.key', 'server.p12'].map((name) =>
    path.join(folder, name),
  );
  const openssl = (words: string): Buffer => execFileSync('openssl', words.split(' '), { cwd: folder, stdio: 'pipe' });
  openssl(
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=localhost ' +
      '-addext subjectAltName=DNS:localhost,IP:127.0.0.1 -out server.crt -keyout server.key',
  );
  openssl(`pkcs12 -export -in server.crt -inkey server.key -out server.p12 -passout pass:${KEY_STORE_PASSWORD}`);
  return { certificate, key, keyStore };
}
