import { quoteName, quoteNameParts } from '../../types/type-names';
import { condition } from '../condition';

export const nameConditions = {
  'UNRESOLVED_COLUMN.WITH_SUGGESTION': condition<{
    name: readonly string[];
    suggestions: readonly (readonly string[])[];
  }>(
    '42703',
    ({ name, suggestions }) =>
      `No column is called ${quoteNameParts(name)}. Did you mean one of these? [${suggestions.map(quoteNameParts).join(', ')}].`,
  ),
  'UNRESOLVED_COLUMN.WITHOUT_SUGGESTION': condition<{ name: readonly string[] }>(
    '42703',
    ({ name }) => `No column is called ${quoteNameParts(name)}.`,
  ),
  AMBIGUOUS_REFERENCE: condition<{ name: readonly string[]; candidates: readonly (readonly string[])[] }>(
    '42704',
    ({ name, candidates }) => `${quoteNameParts(name)} could be any of [${candidates.map(quoteNameParts).join(', ')}].`,
  ),
  AMBIGUOUS_ALIAS_IN_NESTED_CTE: condition<{ name: string }>(
    '42KD0',
    ({ name }) =>
      `An outer WITH also defines ${quoteName(name)}. Rename one, or set spark.sql.legacy.ctePrecedencePolicy=CORRECTED to let the inner one win.`,
  ),
  AMBIGUOUS_LATERAL_COLUMN_ALIAS: condition<{ name: string }>(
    '42702',
    ({ name }) => `Several earlier select items are called ${quoteName(name)}.`,
  ),
  AMBIGUOUS_REFERENCE_TO_FIELDS: condition<{ name: string }>(
    '42000',
    ({ name }) => `The struct has several fields called ${quoteName(name)}.`,
  ),
  FIELD_NOT_FOUND: condition<{ name: string; fields: readonly string[] }>(
    '42704',
    ({ name, fields }) => `The struct has no field ${quoteName(name)}, only ${fields.map(quoteName).join(', ')}.`,
  ),
  INVALID_EXTRACT_BASE_FIELD_TYPE: condition<{ base: string; type: string }>(
    '42000',
    ({ base, type }) => `"${base}" is ${type}, which has no fields or elements.`,
  ),
  INVALID_EXTRACT_FIELD_TYPE: condition<{ index: string }>(
    '42000',
    ({ index }) => `A struct's field is picked by a string literal, not by "${index}".`,
  ),
  CANNOT_RESOLVE_STAR_EXPAND: condition<{ qualifier: readonly string[] }>(
    '42704',
    ({ qualifier }) => `No table or struct is called ${quoteNameParts(qualifier)}.`,
  ),
  CANNOT_EXPAND_NON_STRUCT: condition<{ qualifier: readonly string[]; type: string }>(
    '42K09',
    ({ qualifier, type }) => `${quoteNameParts(qualifier)} is ${type}, and only a struct can be expanded with .*`,
  ),
  INVALID_USAGE_OF_STAR_OR_REGEX: condition(
    '42000',
    () => "* can stand only in a select list or among a function's arguments.",
  ),
  COUNT_OF_TABLE_STAR: condition('42000', () => 'count(table.*) is ambiguous: write count(*), or list the columns.'),
  UNBOUND_SQL_PARAMETER: condition<{ name: string }>('42P02', ({ name }) => `The parameter ${name} has no value.`),
  UNRESOLVED_ROUTINE: condition<{ name: readonly string[]; suggestions: readonly string[] }>(
    '42883',
    ({ name, suggestions }) =>
      `No function is called ${quoteNameParts(name)}. Did you mean one of these? [${suggestions.map(quoteName).join(', ')}].`,
  ),
  UNRESOLVABLE_TABLE_VALUED_FUNCTION: condition<{ name: readonly string[] }>(
    '42883',
    ({ name }) => `No table-valued function is called ${quoteNameParts(name)}.`,
  ),
  UNRESOLVED_USING_COLUMN_FOR_JOIN: condition<{ name: string; side: string; columns: readonly string[] }>(
    '42703',
    ({ name, side, columns }) =>
      `The ${side} side of the join has no column ${quoteName(name)}, only ${columns.map(quoteName).join(', ')}.`,
  ),
  MISSING_WINDOW_SPECIFICATION: condition<{ name: string }>(
    '42P20',
    ({ name }) => `The WINDOW clause does not define ${quoteName(name)}.`,
  ),
  ASSIGNMENT_ARITY_MISMATCH: condition<{ alias: string; names: number; columns: number }>(
    '42802',
    ({ alias, names, columns }) => `${quoteName(alias)} lists ${names} names for ${columns} columns.`,
  ),
  NUM_TABLE_VALUE_ALIASES_MISMATCH: condition<{ alias: string; names: number; columns: number }>(
    '42826',
    ({ alias, names, columns }) =>
      `${quoteName(alias)} lists ${names} names, but the function makes ${columns} columns.`,
  ),
  UDTF_ALIAS_NUMBER_MISMATCH: condition<{ names: readonly string[]; columns: number }>(
    '42802',
    ({ names, columns }) =>
      `The generator makes ${columns} columns, but is given the names ${names.map(quoteName).join(', ')}.`,
  ),
  MULTI_ALIAS_WITHOUT_GENERATOR: condition<{ expression: string }>(
    '42K0E',
    ({ expression }) => `"${expression}" makes one column, so it takes one alias.`,
  ),
  VIEW_EXCEED_MAX_NESTED_DEPTH: condition<{ view: string; limit: number }>(
    '54K00',
    ({ view, limit }) => `${quoteName(view)} lies below more than ${limit} views.`,
  ),
  INCOMPATIBLE_VIEW_SCHEMA_CHANGE: condition<{ view: string; column: string }>(
    '51024',
    ({ view, column }) =>
      `The query of the view ${quoteName(view)} no longer has the column ${quoteName(column)}. Create the view again.`,
  ),
  CANNOT_UP_CAST_DATATYPE: condition<{ view: string; column: string; from: string; to: string }>(
    '42846',
    ({ view, column, from, to }) =>
      `The view ${quoteName(view)} has ${quoteName(column)} as ${to}, but its query now gives ${from}. Create the view again.`,
  ),
};
