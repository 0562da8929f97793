import { BINARY, STRING } from '../../base/types/data-type';
import type { Binder } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import { accepting } from '../../plan/parameters';
import type { Operand } from '../../sql/sql';

/** A parameter of a function that works on characters or on bytes, as its arguments do. */
export const textOrBytes = accepting<string | Uint8Array>(STRING, BINARY);

export const isBinary = ({ type }: Expression): boolean => type.kind === 'binary';
export const isBytes = (operand: Operand): operand is Operand<Uint8Array> => operand.type.kind === 'binary';

/** Arguments stay binary only if all of them are. */
export function allTextOrAllBytes(args: readonly Expression[], call: Binder): readonly Expression[] {
  return args.every(isBinary) ? args : args.map((argument) => call.cast(argument, STRING));
}
