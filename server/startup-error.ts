import type { Setting } from '../engine/base/settings/setting';
import type { Settings } from '../engine/base/settings/settings';

/** A reason not to start that the operator can mend. Its message is all that they see. */
export class StartupError extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error && error.message) || String(error);

/** A setting that a feature cannot do without. */
export function requireSetting<T extends string | string[]>(
  settings: Settings,
  setting: Setting<T>,
  feature: string,
): T {
  const value = settings.get(setting);
  if (value.length === 0) throw new StartupError(`${feature} needs ${setting.key}.`);
  return value;
}
