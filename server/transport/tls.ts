import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { SecureContextOptions } from 'node:tls';
import * as definitions from '../../engine/base/settings/definitions/security';
import type { Settings } from '../../engine/base/settings/settings';
import { messageOf, requireSetting, StartupError } from '../startup-error';

const JKS_MAGIC = 'feedfeed';

/** Starts the server's side of TLS on a socket. */
export type SecureSocket = (socket: Socket) => Socket;

export async function openTls(settings: Settings): Promise<SecureSocket | undefined> {
  if (!settings.get(definitions.tlsEnabled)) return undefined;
  const tls = await import('node:tls');
  try {
    const passphrase = settings.get(definitions.keyStorePassword);
    const secureContext = tls.createSecureContext({ ...keyMaterial(settings), passphrase, minVersion: 'TLSv1.2' });
    return (socket) => new tls.TLSSocket(socket, { isServer: true, secureContext });
  } catch (error) {
    if (error instanceof StartupError) throw error;
    const cause = messageOf(error).replace(
      /.*(mac verify failure|bad decrypt).*/,
      `${definitions.keyStorePassword.key} is wrong.`,
    );
    throw new StartupError(`Cannot load the key and certificate for TLS: ${cause}`);
  }
}

function keyMaterial(settings: Settings): SecureContextOptions {
  const store = settings.get(definitions.keyStore);
  if (!store) {
    const feature = `TLS without ${definitions.keyStore.key}`;
    const cert = readFileSync(requireSetting(settings, definitions.certificateFile, feature));
    return { cert, key: readFileSync(requireSetting(settings, definitions.keyFile, feature)) };
  }
  const pfx = readFileSync(store);
  if (pfx.toString('hex', 0, 4) === JKS_MAGIC) {
    throw new StartupError(`${store} is a JKS key store. Convert it: keytool -importkeystore -deststoretype PKCS12`);
  }
  return { pfx };
}
