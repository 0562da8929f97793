import { condition } from '../condition';

export const expressionConditions = {
  'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION': condition<{ call: string; from: string; to: string }>(
    '42K09',
    ({ call, from, to }) => `In "${call}", ${from} cannot be cast to ${to}.`,
  ),
  'DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION': condition<{ call: string; from: string; to: string }>(
    '42K09',
    ({ call, from, to }) => `In "${call}", ${from} can be cast to ${to} only with spark.sql.ansi.enabled=false.`,
  ),
  'DATATYPE_MISMATCH.CAST_WITH_FUNC_SUGGESTION': condition<{ call: string; from: string; to: string; helper: string }>(
    '42K09',
    ({ call, from, to, helper }) => `In "${call}", ${from} cannot be cast to ${to}. Use ${helper}.`,
  ),
  NOT_A_CONSTANT: condition<{ expression: string }>('42601', ({ expression }) => `"${expression}" must be a constant.`),
  STATEMENT_TOO_DEEP: condition('54001', () => 'The statement is nested too deeply.'),
  'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX': condition<{ name: string; clause: string }>(
    '42000',
    ({ name, clause }) => `\`${name}\` does not take ${clause}.`,
  ),
  UNRECOGNIZED_PARAMETER_NAME: condition<{ name: string; parameter: string; names: readonly string[] }>(
    '4274K',
    ({ name, parameter, names }) => `\`${name}\` has no parameter \`${parameter}\`, only ${names.join(', ')}.`,
  ),
  'DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.BOTH_POSITIONAL_AND_NAMED': condition<{ name: string; parameter: string }>(
    '4274K',
    ({ name, parameter }) => `\`${name}\` is given \`${parameter}\` both by position and by name.`,
  ),
  'DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.DOUBLE_NAMED_ARGUMENT_REFERENCE': condition<{
    name: string;
    parameter: string;
  }>('4274K', ({ name, parameter }) => `\`${name}\` is given \`${parameter}\` twice.`),
  REQUIRED_PARAMETER_NOT_FOUND: condition<{ name: string; parameter: string }>(
    '4274K',
    ({ name, parameter }) => `\`${name}\` needs \`${parameter}\`.`,
  ),
  UNEXPECTED_INPUT_TYPE: condition<{ name: string; position: number; actual: string }>(
    '42K09',
    ({ name, position, actual }) =>
      `Argument ${position} of \`${name}\` must be a constant whole number, not ${actual}.`,
  ),
  FAILED_FUNCTION_CALL: condition<{ name: string; problem: string }>(
    '38000',
    ({ name, problem }) => `\`${name}\` cannot run: ${problem}.`,
  ),
  'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION': condition(
    '42K0D',
    () => 'A lambda can stand only where a higher-order function takes one.',
  ),
  'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH': condition<{ expected: number; actual: number }>(
    '42K0D',
    ({ expected, actual }) => `This lambda must have ${expected} parameters, not ${actual}.`,
  ),
  'INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES': condition<{ names: readonly string[] }>(
    '42K0D',
    ({ names }) => `A lambda's parameters need different names: ${names.join(', ')}.`,
  ),
  NESTED_AGGREGATE_FUNCTION: condition(
    '42607',
    () => 'An aggregate cannot stand inside another. Compute the inner one in a subquery.',
  ),
  WINDOW_INSIDE_AGGREGATE: condition(
    '42607',
    () => 'A window function cannot stand inside an aggregate. Compute it in a subquery.',
  ),
  AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION: condition<{ call: string }>(
    '42845',
    ({ call }) => `The arguments of "${call}" must be deterministic.`,
  ),
  INVALID_AGGREGATE_FILTER: condition<{ problem: string }>(
    '42903',
    ({ problem }) => `An aggregate's FILTER ${problem}.`,
  ),
  INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC: condition<{ name: string }>(
    '42601',
    ({ name }) => `The window of \`${name}\` can have neither ORDER BY nor a frame.`,
  ),
  WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE: condition<{ name: string }>(
    '42601',
    ({ name }) => `\`${name}\` needs an OVER clause.`,
  ),
  WINDOW_FUNCTION_WITHOUT_ORDER: condition<{ name: string }>(
    '42P20',
    ({ name }) => `\`${name}\` needs an ORDER BY in its window.`,
  ),
  WINDOW_FRAME_NOT_ALLOWED: condition<{ name: string; frame: string }>(
    '42P20',
    ({ name, frame }) => `\`${name}\` works only in the frame ${frame}.`,
  ),
  UNSUPPORTED_EXPR_FOR_WINDOW: condition<{ name: string }>(
    '42P20',
    ({ name }) => `\`${name}\` is neither an aggregate nor a window function, so it takes no OVER.`,
  ),
  DISTINCT_WINDOW_FUNCTION_UNSUPPORTED: condition<{ name: string }>(
    '0A000',
    ({ name }) => `\`${name}\` cannot take DISTINCT together with OVER.`,
  ),
  'DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_INVALID_BOUND': condition(
    '42K09',
    () => 'A frame cannot start at UNBOUNDED FOLLOWING or end at UNBOUNDED PRECEDING.',
  ),
  'DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_DIFF_TYPES': condition(
    '42K09',
    () => 'Both offsets of a frame must have one type.',
  ),
  'DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON': condition(
    '42K09',
    () => 'The frame ends before it starts.',
  ),
  'DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_WITHOUT_FOLDABLE': condition(
    '42K09',
    () => 'The offset of a frame must be a constant.',
  ),
  'DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE': condition<{ expected: string; actual: string }>(
    '42K09',
    ({ expected, actual }) => `The offset of this frame must be ${expected}, not ${actual}.`,
  ),
  'DATATYPE_MISMATCH.RANGE_FRAME_WITHOUT_ORDER': condition('42K09', () => 'A RANGE frame needs an ORDER BY.'),
  'DATATYPE_MISMATCH.RANGE_FRAME_MULTI_ORDER': condition(
    '42K09',
    () => 'A RANGE frame with an offset needs exactly one ORDER BY key.',
  ),
  'DATATYPE_MISMATCH.RANGE_FRAME_INVALID_TYPE': condition<{ key: string; offset: string }>(
    '42K09',
    ({ key, offset }) => `A frame ordered by ${key} cannot have an offset of ${offset}.`,
  ),
  'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN': condition<{ count: number }>(
    '42823',
    ({ count }) => `A subquery that stands for a value must have one column, not ${count}.`,
  ),
  'DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH': condition<{ left: number; right: number }>(
    '42K09',
    ({ left, right }) => `IN looks for ${left} values in a subquery of ${right} columns.`,
  ),
  'DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH': condition<{ left: string; right: string }>(
    '42K09',
    ({ left, right }) => `IN cannot look for ${left} in a column of ${right}.`,
  ),
  'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES': condition<{
    call: string;
  }>('0A000', ({ call }) => `"${call}" reads columns of both the subquery and the query around it.`),
  'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE': condition<{ call: string; place: string }>(
    '0A000',
    ({ call, place }) => `"${call}" belongs to the outer query, and cannot stand in ${place}.`,
  ),
  'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED': condition(
    '0A000',
    () => 'A subquery reads the query around it where it cannot, such as beneath a full join.',
  ),
};
