import type { SettingType } from './setting';

export function listSetting(separator: RegExp): SettingType<string[]> {
  return { expected: 'a list', parse: (text) => text.split(separator).flatMap((item) => item.trim() || []) };
}
