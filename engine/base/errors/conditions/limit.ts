import type { Condition } from '../condition';
import { condition } from '../condition';

const pastLimit = (what: string): Condition<{ limit: number; key: string }> =>
  condition('54000', ({ limit, key }) => `${what.replace('#', `${limit}`)} (${key}).`);

export const limitConditions = {
  'LIMIT_EXCEEDED.STATEMENT_LENGTH': pastLimit('The statement is longer than the limit of # characters'),
  'LIMIT_EXCEEDED.STATEMENT_TOKENS': pastLimit('The statement has more than the limit of # words, values and symbols'),
  'LIMIT_EXCEEDED.COLUMNS': pastLimit('A table, query or struct has more than the limit of # columns'),
  'LIMIT_EXCEEDED.EXPANSION': pastLimit(
    'Forms that use a value twice, such as BETWEEN and nullif, are nested so that they repeat more than # terms',
  ),
  'LIMIT_EXCEEDED.DECOMPRESSED_SIZE': condition<{ path: string; limit: number; key: string }>(
    '54000',
    ({ path, limit, key }) =>
      `${path} has a block or record of more than the limit of ${limit} bytes (${key}), or is damaged.`,
  ),
  'LIMIT_EXCEEDED.RECORD_LENGTH': condition<{ path: string; limit: number }>(
    '54000',
    ({ path, limit }) =>
      `${path} has a record of more than the limit of ${limit} characters, which grows with the server's JavaScript heap (--max-old-space-size in NODE_OPTIONS).`,
  ),
  'LIMIT_EXCEEDED.ARGUMENT_SIZE': condition<{ megabytes: number }>(
    '54000',
    ({ megabytes }) =>
      `A value is too large for a function that runs in JavaScript. One call takes up to ${megabytes} MB of text, or less of dense XML. Up to 64 MB, that grows with the heap (--max-old-space-size in NODE_OPTIONS).`,
  ),
  'LIMIT_EXCEEDED.BATCH_SIZE': condition<{ limit: number }>(
    '54000',
    ({ limit }) =>
      `The values of one column in a batch of up to 2,048 rows take more than the limit of ${limit} bytes.`,
  ),
  'LIMIT_EXCEEDED.HEAP': condition<{ megabytes: number }>(
    '53200',
    ({ megabytes }) =>
      `The statement does not fit in what is left of the server's JavaScript heap of ${megabytes} MB (--max-old-space-size in NODE_OPTIONS).`,
  ),
};
