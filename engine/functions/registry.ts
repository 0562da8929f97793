import type { FunctionDefinition } from '../plan/function-definition';
import * as aggregate from './aggregate';
import * as collection from './collection';
import * as datetime from './datetime';
import * as document from './document';
import * as generator from './generator';
import * as logic from './logic';
import * as math from './math';
import * as misc from './misc';
import * as string from './string';
import { likeOperators } from './string/like';
import * as window from './window';

type Family = Readonly<Record<string, FunctionDefinition | readonly FunctionDefinition[]>>;

/** A family's `index.ts` exports its definitions, alone or in lists, and nothing else. */
const modules: Readonly<Record<string, Family>> = {
  'Logic and comparison': logic,
  Numbers: math,
  Strings: string,
  'Dates, times and intervals': datetime,
  'Arrays, maps and structs': collection,
  'JSON, CSV, XML and URLs': document,
  Aggregates: aggregate,
  Windows: window,
  Generators: generator,
  Others: misc,
};

export const functionFamilies: ReadonlyMap<string, readonly FunctionDefinition[]> = new Map(
  Object.entries(modules).map(([title, family]) => [title, Object.values(family).flat()]),
);

/** Every built-in function, under each of its names. */
export const builtInFunctions: ReadonlyMap<string, FunctionDefinition> = new Map(
  [...functionFamilies.values()]
    .flat()
    .flatMap((definition) =>
      [definition.name, ...(definition.aliases ?? [])].map((name) => [name, definition] as const),
    ),
);

/** Operators that only the grammar reaches: they are neither listed nor called by name. */
export const unnamedOperators: ReadonlyMap<string, FunctionDefinition> = new Map(
  likeOperators.map((definition) => [definition.name, definition]),
);
