import type { Setting } from '../setting';
import { booleanSetting, defineSetting } from '../setting';

const flag = (key: string, doc: string): Setting<boolean> =>
  defineSetting({ key, type: booleanSetting, default: 'false', doc });

export const escapedStringLiterals = flag(
  'spark.sql.parser.escapedStringLiterals',
  'A backslash in a string literal stands for itself.',
);

export const doubleQuotedIdentifiers = flag(
  'spark.sql.ansi.doubleQuotedIdentifiers',
  'In ANSI mode, text in double quotes is a name instead of a string.',
);

export const enforceReservedKeywords = flag(
  'spark.sql.ansi.enforceReservedKeywords',
  "In ANSI mode, the standard's reserved words are names only in backticks.",
);

export const ansiRelationPrecedence = flag(
  'spark.sql.ansi.relationPrecedence',
  'In ANSI mode, JOIN binds more tightly than a comma between tables.',
);

export const legacySetOperationPrecedence = flag(
  'spark.sql.legacy.setopsPrecedence.enabled',
  'UNION, EXCEPT and INTERSECT apply from left to right, instead of INTERSECT first.',
);

export const legacyIntervals = flag(
  'spark.sql.legacy.interval.enabled',
  'Interval literals and differences of dates and times are calendar intervals.',
);

export const exponentLiteralAsDecimal = flag(
  'spark.sql.legacy.exponentLiteralAsDecimal.enabled',
  'A number such as 1E3 is a DECIMAL instead of a DOUBLE.',
);

export const keepPartitionSpecAsText = flag(
  'spark.sql.legacy.keepPartitionSpecAsStringLiteral',
  'A value in a PARTITION clause that is not a string is taken as it is written, so that 01 stays 01.',
);

export const nullPartitionAsText = flag(
  'spark.sql.legacy.parseNullPartitionSpecAsStringLiteral',
  'NULL in a PARTITION clause is the string `null`.',
);

export const ignoreReservedProperties = flag(
  'spark.sql.legacy.notReserveProperties',
  'Reserved properties of tables and databases, such as owner, are dropped instead of refused.',
);
