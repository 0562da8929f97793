import { booleanSetting, defineSetting } from '../setting';

export const statisticsOfOneAsNaN = defineSetting({
  key: 'spark.sql.legacy.statisticalAggregate',
  type: booleanSetting,
  default: 'false',
  doc: 'A statistic that would divide by zero, such as the sample variance of one row, is NaN instead of NULL.',
});
