import type { ScalarFunction } from '../definition';

/** The description of a definition that only a `rewrite` reaches. */
export function internal(name: string): Pick<ScalarFunction, 'name' | 'doc' | 'examples'> {
  return { name, doc: '', examples: [] };
}
