import { booleanSetting, defineSetting } from '../setting';

export const concatBinaryAsString = defineSetting({
  key: 'spark.sql.function.concatBinaryAsString',
  type: booleanSetting,
  default: 'false',
  doc: '`concat` gives a string even where all its arguments are binary.',
});

export const eltOutputAsString = defineSetting({
  key: 'spark.sql.function.eltOutputAsString',
  type: booleanSetting,
  default: 'false',
  doc: '`elt` gives a string even where all its choices are binary.',
});
