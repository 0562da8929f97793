const RESERVED_WORDS = new Set(['default', 'case', 'function', 'in', 'new', 'this']);

function parameterType(label, parameter, isValue) {
  if (parameter.lambdaTypes) return '(...parameters: Column[]) => ColumnOrValue';
  if (label === 'schema') return 'Column | TypeOrName';
  if (label === 'options') return 'Column | Options';
  return isValue ? 'ColumnOrValue' : 'Argument';
}

function signature(name, definition, takesValue) {
  const parameters = Object.entries(definition.parameters).map(([label, parameter]) => {
    const type = parameterType(label, parameter, takesValue(definition, label, parameter));
    const variable = RESERVED_WORDS.has(label) ? `${label}Value` : label;
    if (parameter.shape === 'variadic') return `...${variable}: ${type}[]`;
    return `${variable}${parameter.default || parameter.shape.startsWith('optional') ? '?' : ''}: ${type}`;
  });
  return `  /** ${definition.doc.replaceAll('*/', '*\\/')} */\n  ${name}(${parameters.join(', ')}): Column;\n`;
}

/** The TypeScript types of the built-in functions that programs call. */
export function functionSignatures({ offeredFunctions, takesValue }) {
  const names = [...offeredFunctions.keys()].sort();
  return `// Generated from the function registry by "npm run docs".
import type { Column, ColumnOrValue } from '../column';
import type { TypeOrName } from '../../values/data-types';
import type { Options } from '../io/options';

/** A string is the name of a column here, and anything else is a value. */
type Argument = ColumnOrValue;

export interface BuiltInFunctions {
${names.map((name) => signature(name, offeredFunctions.get(name), takesValue)).join('')}}
`;
}
