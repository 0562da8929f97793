import { booleanSetting, defineSetting, integerSetting } from '../setting';

export const retainGroupColumns = defineSetting({
  key: 'spark.sql.retainGroupColumns',
  type: booleanSetting,
  default: 'true',
  doc: "A DataFrame's aggregates come with the keys that it was grouped by.",
});

export const pivotMaxValues = defineSetting({
  key: 'spark.sql.pivotMaxValues',
  type: integerSetting(1),
  default: '10000',
  doc: "The most columns that a DataFrame's `pivot` makes when it is given no values.",
});
