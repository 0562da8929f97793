import type { DataType } from '../base/types/data-type';
import type { Value } from '../base/types/value';
import type { Literal } from './expression';
import { literalText } from './literal-text';

/** `timeZone` matters only to how a TIMESTAMP is printed in a column's name. */
export function literal(value: Value, type: DataType, timeZone = 'UTC'): Literal {
  return { kind: 'literal', value, type, text: literalText(value, type, timeZone) };
}
