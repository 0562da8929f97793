import { durationSetting } from '../duration-setting';
import { byteSizeSetting, defineSetting, integerSetting, serverSetting } from '../setting';

export const maxStatementLength = serverSetting({
  key: 'skep.limits.statementLength',
  type: byteSizeSetting,
  default: '100m',
  doc: 'The most characters in a statement, once its variables have been replaced.',
});

export const maxStatementTokens = serverSetting({
  key: 'skep.limits.statementTokens',
  type: integerSetting(100, 100_000_000),
  default: '16000000',
  doc: 'The most words, values and symbols in a statement.',
});

export const maxNesting = serverSetting({
  key: 'skep.limits.nesting',
  type: integerSetting(10, 10_000),
  default: '400',
  doc: 'How deeply parentheses, calls and subqueries may nest.',
});

export const maxExpansion = serverSetting({
  key: 'skep.limits.expansion',
  type: integerSetting(100),
  default: '1000000',
  doc: 'The most terms that a form which uses a value more than once, such as BETWEEN or nullif, may repeat.',
});

export const maxColumns = serverSetting({
  key: 'skep.limits.columns',
  type: integerSetting(10),
  default: '100000',
  doc: 'The most columns in a table, a join, a select list or a struct.',
});

export const maxDecompressedSize = serverSetting({
  key: 'skep.limits.decompressedSize',
  type: byteSizeSetting,
  default: '512m',
  doc: 'The most that one block of a binary file, or one record of a text file, may hold once it is decompressed.',
});

export const maxRegexSteps = defineSetting({
  key: 'skep.limits.regexSteps',
  type: integerSetting(0, Number.MAX_SAFE_INTEGER),
  default: '200000000',
  doc: 'The most steps that the backtracking matcher may take for a regular expression on one value; 0 is no limit.',
});

export const maxOpenOperations = serverSetting({
  key: 'skep.limits.openOperations',
  type: integerSetting(0),
  default: '10000',
  doc: 'The most statements and catalog calls that one session may have running or unread; 0 is no limit.',
});

export const maxFailedSignIns = serverSetting({
  key: 'skep.limits.failedSignIns',
  type: integerSetting(0),
  default: '30',
  doc: 'How many wrong passwords one address may try for one user within skep.limits.failedSignInPeriod; 0 is no limit.',
});

export const failedSignInPeriod = serverSetting({
  key: 'skep.limits.failedSignInPeriod',
  type: durationSetting('s'),
  default: '1m',
  doc: 'For how long, from the first of them, wrong passwords count.',
});
