import { booleanSetting, choiceSetting, defineSetting } from '../setting';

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

export const crossJoinEnabled = defineSetting({
  key: 'spark.sql.crossJoin.enabled',
  type: booleanSetting,
  default: 'true',
  doc: 'A join may pair all rows of its sides without saying CROSS JOIN.',
});

export const groupByOrdinal = defineSetting({
  key: 'spark.sql.groupByOrdinal',
  type: booleanSetting,
  default: 'true',
  doc: 'A whole number in GROUP BY is a position in the select list.',
});

export const groupByAliases = defineSetting({
  key: 'spark.sql.groupByAliases',
  type: booleanSetting,
  default: 'true',
  doc: 'GROUP BY may use the aliases of the select list.',
});

export const orderByOrdinal = defineSetting({
  key: 'spark.sql.orderByOrdinal',
  type: booleanSetting,
  default: 'true',
  doc: 'A whole number in ORDER BY is a position in the select list.',
});

export const ctePrecedencePolicy = defineSetting({
  key: 'spark.sql.legacy.ctePrecedencePolicy',
  type: choiceSetting('EXCEPTION', 'CORRECTED', 'LEGACY'),
  default: 'EXCEPTION',
  doc: 'When a nested WITH repeats a name: refuse it, let the inner one win (CORRECTED), or the outer one (LEGACY).',
});

export const quotedRegexColumnNames = defineSetting({
  key: 'spark.sql.parser.quotedRegexColumnNames',
  type: booleanSetting,
  default: 'false',
  doc: 'A name in backticks in a select list is a regular expression that picks columns.',
});
