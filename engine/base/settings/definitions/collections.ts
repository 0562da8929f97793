import { booleanSetting, choiceSetting, defineSetting } from '../setting';

export const mapKeyDedupPolicy = defineSetting({
  key: 'spark.sql.mapKeyDedupPolicy',
  type: choiceSetting('EXCEPTION', 'LAST_WIN'),
  default: 'EXCEPTION',
  doc: 'What a repeated key does while a map is built: fail the statement, or replace the earlier value.',
});

export const sizeOfNull = defineSetting({
  key: 'spark.sql.legacy.sizeOfNull',
  type: booleanSetting,
  default: 'true',
  doc: 'Outside ANSI mode, `size(NULL)` is -1 instead of NULL.',
});

export const negativeIndexInArrayInsert = defineSetting({
  key: 'spark.sql.legacy.negativeIndexInArrayInsert',
  type: booleanSetting,
  default: 'false',
  doc: 'For `array_insert`, position -1 is before the last element instead of after it.',
});
