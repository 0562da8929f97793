import type { SettingType } from './setting';
import { allSettings, findSetting } from './table';

const wildcards = allSettings.filter(({ key }) => key.endsWith('*'));

/** What values a key takes, if Skep knows it or a wildcard such as `spark.sql.catalog.*` covers it. */
export const typeOfKey = (key: string): SettingType<unknown> | undefined =>
  (findSetting(key) ?? wildcards.find((setting) => key.startsWith(setting.key.slice(0, -1))))?.type;
