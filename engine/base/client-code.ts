import { SqlError } from './errors/sql-error';
import { clientCodeEnabled } from './settings/definitions/security';
import { allowedFolders } from './settings/definitions/storage';
import type { Host } from './statement';

/** A client's code has all the rights of this process, and no list of folders can confine it. */
export function requireClientCodeAllowed(feature: string, { settings, isExposed }: Host): void {
  const choice = settings.get(clientCodeEnabled);
  const confinesPaths = settings.get(allowedFolders).trim() !== allowedFolders.default;
  if (choice === 'true' || (choice === 'auto' && !isExposed && !confinesPaths)) return;
  throw new SqlError('CLIENT_CODE_DISABLED', { feature, setting: clientCodeEnabled.key });
}
