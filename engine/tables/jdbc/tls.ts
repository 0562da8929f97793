import { buffer } from 'node:stream/consumers';
import type { ConnectionOptions } from 'node:tls';
import type { OptionReader } from '../../formats/format-options';
import type { DataStatement } from '../../plan/statement';
import { localDisk } from '../../store/local-disk';
import { requireLocal } from '../../store/paths';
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
      const path = await access.openPath(file, 'read');
      requireLocal(path);
      return buffer(localDisk.read(path)).catch(() => {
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
