import { quoteName } from '../../types/type-names';
import { condition } from '../condition';

export const queryConditions = {
  'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN': condition<{ condition: string; type: string }>(
    '42K09',
    ({ condition, type }) => `The condition "${condition}" is ${type}, not BOOLEAN.`,
  ),
  JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE: condition<{ condition: string; type: string }>(
    '42K0E',
    ({ condition, type }) => `The join condition "${condition}" is ${type}, not BOOLEAN.`,
  ),
  IMPLICIT_CARTESIAN_PRODUCT: condition<{ type: string }>(
    '42000',
    ({ type }) =>
      `No condition relates the two sides of this ${type} join, so it would pair all their rows. Add one, write CROSS JOIN, or set spark.sql.crossJoin.enabled=true.`,
  ),
  INVALID_WHERE_CONDITION: condition<{ call: string }>(
    '42903',
    ({ call }) => `WHERE cannot hold the aggregate "${call}". Use HAVING.`,
  ),
  UNSUPPORTED_EXPR_FOR_OPERATOR: condition<{ call: string; clause: string }>(
    '42K0E',
    ({ call, clause }) => `"${call}" cannot stand in ${clause}.`,
  ),
  'UNSUPPORTED_GENERATOR.OUTSIDE_SELECT': condition<{ call: string; clause: string }>(
    '0A000',
    ({ call, clause }) => `The generator "${call}" cannot stand in ${clause}.`,
  ),
  'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS': condition<{ call: string }>(
    '0A000',
    ({ call }) => `The generator "${call}" cannot stand inside another expression.`,
  ),
  'UNSUPPORTED_GENERATOR.NOT_GENERATOR': condition<{ call: string }>(
    '0A000',
    ({ call }) => `"${call}" is not a generator.`,
  ),
  MISSING_AGGREGATION: condition<{ column: string }>(
    '42803',
    ({ column }) =>
      `"${column}" is neither grouped by nor inside an aggregate. Add it to GROUP BY, or use any_value().`,
  ),
  MISSING_GROUP_BY: condition<{ column: string }>(
    '42803',
    ({ column }) => `"${column}" stands beside an aggregate, but the query has no GROUP BY.`,
  ),
  UNRESOLVED_ALL_IN_GROUP_BY: condition<{ column: string }>(
    '42803',
    ({ column }) => `GROUP BY ALL cannot tell how to group "${column}". List the keys.`,
  ),
  GROUP_BY_AGGREGATE: condition<{ call: string }>(
    '42903',
    ({ call }) => `GROUP BY cannot hold the aggregate "${call}".`,
  ),
  GROUP_BY_POS_AGGREGATE: condition<{ position: number; call: string }>(
    '42903',
    ({ position, call }) => `GROUP BY ${position} means "${call}", which holds an aggregate.`,
  ),
  GROUP_BY_POS_OUT_OF_RANGE: condition<{ position: number; count: number }>(
    '42805',
    ({ position, count }) => `GROUP BY ${position} is not a position from 1 to ${count}.`,
  ),
  ORDER_BY_POS_OUT_OF_RANGE: condition<{ position: number; count: number }>(
    '42805',
    ({ position, count }) => `ORDER BY ${position} is not a position from 1 to ${count}.`,
  ),
  GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE: condition<{ expression: string; type: string }>(
    '42822',
    ({ expression, type }) => `"${expression}" is ${type}, by which rows cannot be grouped.`,
  ),
  GROUPING_SET_NOT_DECLARED: condition<{ expression: string }>(
    '42803',
    ({ expression }) => `"${expression}" is in a grouping set, but not in the GROUP BY list.`,
  ),
  TOO_MANY_GROUPING_SETS: condition<{ limit: number }>(
    '54000',
    ({ limit }) => `The query has more than ${limit} grouping sets.`,
  ),
  GROUPING_SIZE_LIMIT_EXCEEDED: condition<{ limit: number }>(
    '54000',
    ({ limit }) => `Grouping sets can have at most ${limit} keys.`,
  ),
  UNSUPPORTED_GROUPING_EXPRESSION: condition(
    '42K0E',
    () => 'grouping() and grouping_id() need CUBE, ROLLUP or GROUPING SETS.',
  ),
  GROUPING_COLUMN_MISMATCH: condition<{ call: string }>(
    '42803',
    ({ call }) => `The argument of "${call}" is not a key of the grouping.`,
  ),
  GROUPING_ID_COLUMN_MISMATCH: condition<{ call: string }>(
    '42803',
    ({ call }) => `"${call}" must list all keys of the grouping in order, or none.`,
  ),
  'UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC': condition<{ call: string }>(
    '0A000',
    ({ call }) => `The aggregate "${call}" cannot use an alias of the same select list.`,
  ),
  'UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_WINDOW': condition<{ call: string }>(
    '0A000',
    ({ call }) => `The window function "${call}" cannot use an alias of the same select list.`,
  ),
  'UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_GROUP_BY': condition<{ call: string }>(
    '0A000',
    ({ call }) => `The key "${call}" cannot use an alias of the same select list.`,
  ),
  'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE': condition<{ column: string }>(
    '0A000',
    ({ column }) => `Rows cannot be compared, because ${quoteName(column)} holds a map.`,
  ),
  NUM_COLUMNS_MISMATCH: condition<{ operator: string; left: number; right: number }>(
    '42826',
    ({ operator, left, right }) => `${operator} has ${left} columns on its left and ${right} on its right.`,
  ),
  INCOMPATIBLE_COLUMN_TYPE: condition<{ operator: string; position: number; left: string; right: string }>(
    '42825',
    ({ operator, position, left, right }) =>
      `Column ${position} of ${operator} is ${left} on the left and ${right} on the right.`,
  ),
  'INVALID_LIMIT_LIKE_EXPRESSION.IS_UNFOLDABLE': condition<{ clause: string; expression: string }>(
    '42K0E',
    ({ clause, expression }) => `${clause} must be a constant, not "${expression}".`,
  ),
  'INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE': condition<{ clause: string; expression: string }>(
    '42K0E',
    ({ clause, expression }) => `${clause} must be an INT, which "${expression}" is not.`,
  ),
  'INVALID_LIMIT_LIKE_EXPRESSION.IS_NULL': condition<{ clause: string; expression: string }>(
    '42K0E',
    ({ clause, expression }) => `${clause} "${expression}" is NULL.`,
  ),
  'INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE': condition<{ clause: string; expression: string }>(
    '42K0E',
    ({ clause, expression }) => `${clause} "${expression}" is negative.`,
  ),
  'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH': condition<{ expected: number; actual: number }>(
    '42000',
    ({ expected, actual }) => `This row of VALUES has ${actual} values, not ${expected}.`,
  ),
  'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE': condition<{ expression: string }>(
    '42000',
    ({ expression }) => `VALUES takes constants, which "${expression}" is not.`,
  ),
  'INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION': condition<{ cause: string }>(
    '42000',
    ({ cause }) => `A value in VALUES cannot be computed: ${cause}`,
  ),
  'INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE': condition<{ column: string }>(
    '42000',
    ({ column }) => `The values of ${quoteName(column)} have no common type.`,
  ),
  INCOMPARABLE_PIVOT_COLUMN: condition<{ column: string }>(
    '42818',
    ({ column }) => `Values of the pivot column "${column}" cannot be compared.`,
  ),
  PIVOT_NEEDS_AGGREGATE: condition<{ expression: string }>(
    '42803',
    ({ expression }) => `In PIVOT, "${expression}" must be inside an aggregate.`,
  ),
  NON_LITERAL_PIVOT_VALUES: condition<{ expression: string }>(
    '42K08',
    ({ expression }) => `The pivot value "${expression}" must be a constant.`,
  ),
  PIVOT_VALUE_DATA_TYPE_MISMATCH: condition<{ expression: string; from: string; to: string }>(
    '42K09',
    ({ expression, from, to }) => `The pivot value "${expression}" is ${from}, but its column is ${to}.`,
  ),
  UNPIVOT_VALUE_SIZE_MISMATCH: condition<{ expected: number }>(
    '428C4',
    ({ expected }) => `Each group of UNPIVOT must have ${expected} columns.`,
  ),
  UNPIVOT_VALUE_DATA_TYPE_MISMATCH: condition<{ types: readonly string[] }>(
    '42K09',
    ({ types }) => `The columns of UNPIVOT have no common type: ${types.join(', ')}.`,
  ),
};
