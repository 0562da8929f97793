import { booleanSetting, defineSetting } from '../setting';

export const ansiEnabled = defineSetting({
  key: 'spark.sql.ansi.enabled',
  type: booleanSetting,
  default: 'false',
  doc: 'Overflow, bad casts and bad indexes are errors, instead of wrapped values and NULLs.',
});

export const caseSensitive = defineSetting({
  key: 'spark.sql.caseSensitive',
  type: booleanSetting,
  default: 'false',
  doc: 'Names of columns, fields and aliases must match in case.',
});
