import { ansiCoercion } from './ansi';
import type { Coercion } from './coercion';
import { legacyCoercion } from './legacy';

export function coercionFor(ansi: boolean): Coercion {
  return ansi ? ansiCoercion : legacyCoercion;
}
