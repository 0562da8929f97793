import type { Coercion } from './coercion';

export function coercionFor(_ansi: boolean): Coercion {
  throw new Error('Not built yet');
}
