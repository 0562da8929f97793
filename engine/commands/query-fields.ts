import type { Field } from '../base/types/data-type';
import type { Column } from '../plan/expression';

/** A query's column as a table or view stores it: one that is passed on unchanged keeps its comment and its length. */
export function fieldOfColumn({ name, type, origin }: Column): Field {
  return { name, type: origin?.type ?? type, comment: origin?.comment };
}
