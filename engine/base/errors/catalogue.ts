import { aggregateConditions } from './conditions/aggregate';
import { catalogConditions } from './conditions/catalog';
import { clusterConditions } from './conditions/cluster';
import { collectionConditions } from './conditions/collection';
import { dataFrameConditions } from './conditions/dataframe';
import { datetimeConditions } from './conditions/datetime';
import { documentConditions } from './conditions/document';
import { executionConditions } from './conditions/execution';
import { expressionConditions } from './conditions/expression';
import { formatConditions } from './conditions/format';
import { functionConditions } from './conditions/function';
import { generalConditions } from './conditions/general';
import { jdbcConditions } from './conditions/jdbc';
import { limitConditions } from './conditions/limit';
import { nameConditions } from './conditions/name';
import { numberConditions } from './conditions/number';
import { queryConditions } from './conditions/query';
import { serverConditions } from './conditions/server';
import { settingConditions } from './conditions/setting';
import { storageConditions } from './conditions/storage';
import { stringConditions } from './conditions/string';
import { syntaxConditions } from './conditions/syntax';
import { userCodeConditions } from './conditions/user-code';

/** Every error that a client can see. A name is Spark's error class wherever Spark has one. */
export const conditions = {
  ...generalConditions,
  ...syntaxConditions,
  ...nameConditions,
  ...expressionConditions,
  ...queryConditions,
  ...functionConditions,
  ...numberConditions,
  ...datetimeConditions,
  ...stringConditions,
  ...collectionConditions,
  ...documentConditions,
  ...aggregateConditions,
  ...catalogConditions,
  ...storageConditions,
  ...formatConditions,
  ...jdbcConditions,
  ...executionConditions,
  ...clusterConditions,
  ...userCodeConditions,
  ...settingConditions,
  ...serverConditions,
  ...limitConditions,
  ...dataFrameConditions,
};

export type ConditionName = keyof typeof conditions;
export type DetailsOf<Name extends ConditionName> = Parameters<(typeof conditions)[Name]['describe']>[0];
