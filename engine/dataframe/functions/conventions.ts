import { builtInFunctions } from '../../functions/registry';
import type { FunctionDefinition } from '../../plan/function-definition';
import type { Parameter } from '../../plan/parameters';

/** Left out: functions that need a SQL clause, and those that `functions` defines by hand. */
const LEFT_OUT = new Set(['percentile_cont', 'percentile_disc', 'in', 'when', 'struct', 'trim', 'ltrim', 'rtrim']);

/** The built-in functions that `functions` offers as they are. */
export const offeredFunctions: ReadonlyMap<string, FunctionDefinition> = new Map(
  [...builtInFunctions].filter(([name]) => /^[a-z]/.test(name) && !LEFT_OUT.has(name)),
);

/** As in Spark's own API, a string is a value for these parameters, and for all that are usually constant. */
const VALUE_PARAMETERS = new Set([
  ...['format', 'fmt', 'unit', 'zone', 'timezone', 'dayOfWeek', 'gap', 'message', 'default', 'style'],
  ...['sep', 'delim', 'delimiter', 'pad', 'substr', 'trimStr', 'from', 'to', 'nullReplacement', 'patterns'],
  ...['array_append.element', 'array_contains.element', 'array_insert.element', 'array_position.element'],
  ...['array_prepend.element', 'array_remove.element', 'element_at.key', 'map_contains_key.key'],
  ...['json_tuple.names', 'decode.rest'],
]);

/** Whether a string is a value for this parameter, rather than the name of a column. */
export function takesValue({ name }: FunctionDefinition, label: string, { constant }: Parameter): boolean {
  return constant !== undefined || VALUE_PARAMETERS.has(label) || VALUE_PARAMETERS.has(`${name}.${label}`);
}
