import type { Field } from '../types/data-type';
import type { Row } from '../types/value';
import type { BatchStream } from './column-batch';

/** Rows at hand, of booleans, numbers, strings and binary, as a result. */
export function streamOfRows(_fields: readonly Field[], _rows: readonly Row[]): BatchStream {
  throw new Error('Not built yet');
}
