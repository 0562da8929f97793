import type { DataType } from '../base/types/data-type';
import { inOrder } from '../plan/arguments';
import type { Expression } from '../plan/expression';
import type { FunctionDefinition, Parameters } from '../plan/function-definition';
import { defineFunction } from '../plan/function-definition';
import { accepting, any, variadic } from '../plan/parameters';

/** What users' functions have in common, whether a module exports them or a program registers them. */

export const described = (name: string): Pick<FunctionDefinition, 'name' | 'doc' | 'examples'> => ({
  name,
  doc: '',
  examples: [],
});

/** Without declared types, a function takes any arguments as they are. */
export function parametersOfTypes(types: readonly DataType[] | undefined, atLeast = 0): Parameters {
  if (!types) return { args: variadic(any, atLeast) };
  return Object.fromEntries(types.map((type, position) => [`arg${position + 1}`, accepting(type)]));
}

/** `rows` is a scalar function that gives an array of structs. It runs once for each row, and `inline` spreads that. */
export function tableFunctionOf(rows: FunctionDefinition): FunctionDefinition {
  const { name, parameters } = rows;
  return defineFunction({
    ...described(name),
    parameters,
    rewrite: (args, call) => call.call('inline', [call.call(rows, inOrder<Expression>(parameters, args))]),
  });
}
