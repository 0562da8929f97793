import { readFile } from 'node:fs/promises';
import type { ConnectionOptions } from 'node:tls';
import type { OptionReader } from '../../formats/format-options';
import type { DataStatement } from '../../plan/statement';
import { invalidOptions } from './options';

const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;

/** The ways to try connecting, in order, as the JDBC driver's `sslmode` asks. `false` is without TLS. */
export async function tlsAttempts(
  properties: OptionReader,
  { access }: DataStatement,
): Promise<(ConnectionOptions | false)[]> {
  const asksForTls = ['', 'true'].includes(properties.text('ssl')?.toLowerCase() ?? 'false');
  const mode = properties.choice('sslmode', SSL_MODES, asksForTls ? 'verify-full' : 'prefer');
  if (mode === 'disable') return [false];
  const [ca, cert, key] = await Promise.all(
    ['sslrootcert', 'sslcert', 'sslkey'].map(async (option) => {
      const file = properties.text(option);
      if (!file) return undefined;
      return readFile(await access.openPath(file, 'read')).catch(() => {
        throw invalidOptions(`the file that ${option} names cannot be read`);
      });
    }),
  );
  const tls: ConnectionOptions = {
    ...{ ca, cert, key, passphrase: properties.text('sslpassword') },
    rejectUnauthorized: mode.startsWith('verify'),
    ...(mode === 'verify-ca' && { checkServerIdentity: () => undefined }),
  };
  return mode === 'allow' ? [false, tls] : mode === 'prefer' ? [tls, false] : [tls];
}
