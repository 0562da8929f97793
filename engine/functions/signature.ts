import type { FunctionDefinition } from '../plan/function-definition';

/** How a function is called, for people: `lpad(text, length, [padding])`. */
export function signatureOf(definition: FunctionDefinition, name = definition.name): string {
  const parameters = Object.entries(definition.parameters).map(([label, { shape, default: initial }]) => {
    if (shape === 'variadic') return `${label}...`;
    return initial !== undefined || shape.startsWith('optional') ? `[${label}]` : label;
  });
  return `${name}(${parameters.join(', ')})`;
}
