import type { ScalarFunction } from '../../plan/function-definition';

/** The description of a definition that only a `rewrite` reaches. It must give NULL for any NULL argument. */
export function internal(name: string): Pick<ScalarFunction, 'name' | 'doc' | 'examples' | 'shortCircuit'> {
  return { name, doc: '', examples: [], shortCircuit: 'leftToRight' };
}
