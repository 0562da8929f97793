import { booleanSetting, defineSetting } from '../setting';

export const allowPrecisionLoss = defineSetting({
  key: 'spark.sql.decimalOperations.allowPrecisionLoss',
  type: booleanSetting,
  default: 'true',
  doc: 'A decimal result that would need more than 38 digits gives up decimal places, instead of whole digits.',
});
