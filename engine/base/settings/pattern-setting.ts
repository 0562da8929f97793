import type { SettingType } from './setting';

/** A regular expression that matches in any case, with or without Java's `(?i)`. Empty text gives `null`. */
export const patternSetting: SettingType<RegExp | null> = {
  expected: 'a regular expression',
  parse(text) {
    try {
      return text === '' ? null : new RegExp(text.replaceAll('(?i)', ''), 'i');
    } catch {
      return undefined;
    }
  },
};
