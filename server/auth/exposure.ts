import { tlsEnabled } from '../../engine/base/settings/definitions/security';
import { allowedFolders } from '../../engine/base/settings/definitions/storage';
import type { Settings } from '../../engine/base/settings/settings';

const EXPOSED = 'The server listens beyond this machine';

/** What the operator of a server that is not on loopback should be told. */
export function exposureWarnings(settings: Settings, authenticates: boolean): string[] {
  if (!authenticates) {
    return [`${EXPOSED} with no authentication: anyone who reaches it can read and change its tables and files.`];
  }
  const warnings: string[] = [];
  if (!settings.get(tlsEnabled)) warnings.push(`${EXPOSED} without TLS: credentials and rows travel in the clear.`);
  if (settings.text(allowedFolders.key) === undefined) {
    warnings.push(
      `${EXPOSED} without ${allowedFolders.key}: users can read and write any file that it can, other than its own.`,
    );
  }
  return warnings;
}
