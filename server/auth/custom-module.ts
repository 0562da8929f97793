import { createRequire } from 'node:module';
import path from 'node:path';
import { customModule } from '../../engine/base/settings/definitions/security';
import type { Settings } from '../../engine/base/settings/settings';
import { messageOf, requireSetting, StartupError } from '../startup-error';
import type { PasswordCheck } from './password-check';

/** The operator's own check. Only `true` lets a user in, so a function that forgets to return lets in nobody. */
export function openCustomCheck(settings: Settings): PasswordCheck {
  const file = path.resolve(requireSetting(settings, customModule, 'CUSTOM authentication'));
  const { authenticate } = load(file);
  if (typeof authenticate !== 'function') throw new StartupError(`${file} exports no function named authenticate.`);
  return async (user, password) => (await authenticate(user, password)) === true;
}

function load(file: string): { authenticate?: unknown } {
  try {
    return createRequire(file)(file) as object;
  } catch (error) {
    const [cause] = messageOf(error).split('\n');
    throw new StartupError(`${customModule.key} must be the path of a JavaScript module. ${cause}`);
  }
}
