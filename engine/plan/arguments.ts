import type { Parameter } from './parameters';

type Parameters = Readonly<Record<string, Parameter>>;

/** The parameter that takes the argument at a position, with its name. */
export function parameterAt(
  parameters: Parameters,
  position: number,
): [name: string, parameter: Parameter] | undefined {
  const entries = Object.entries(parameters);
  const last = entries.at(-1);
  return entries[position] ?? (last?.[1].shape === 'variadic' ? last : undefined);
}

/** Arguments in order, as the object that a definition's hooks take. */
export function byName<T>(parameters: Parameters, args: readonly T[]): Record<string, T | readonly T[]> {
  return Object.fromEntries(
    Object.entries(parameters).map(([name, { shape }], position) => [
      name,
      shape === 'variadic' ? args.slice(position) : args[position],
    ]),
  );
}

/** The inverse of `byName`. */
export function inOrder<T>(parameters: Parameters, args: Readonly<Record<string, T | readonly T[] | undefined>>): T[] {
  return Object.keys(parameters).flatMap((name) => args[name] ?? []) as T[];
}

/** The fewest and the most arguments. */
export function arityOf(parameters: Parameters): [least: number, most: number] {
  const all = Object.values(parameters);
  const needed = (parameter: Parameter): number =>
    parameter.atLeast ?? Number(!parameter.default && (parameter.shape === 'required' || parameter.shape === 'lambda'));
  const least = all.reduce((sum, parameter) => sum + needed(parameter), 0);
  return [least, all.at(-1)?.shape === 'variadic' ? Infinity : all.length];
}
