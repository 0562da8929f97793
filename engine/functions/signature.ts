import type { FunctionDefinition } from './definition';

/** How a function is called, for people: `lpad(text, length[, padding])`. */
export function signatureOf(definition: FunctionDefinition, name = definition.name): string {
  const parameters = Object.entries(definition.parameters).map(([label, parameter], index) => {
    const text = `${index > 0 ? ', ' : ''}${label}${parameter.shape === 'variadic' ? ', ...' : ''}`;
    return parameter.default || parameter.shape === 'optional' || parameter.shape === 'optionalLambda'
      ? `[${text}]`
      : text;
  });
  return `${name}(${parameters.join('')})`;
}
