import { SqlError } from '../../base/errors/sql-error';
import { findKind } from '../../plan/expression-tree';
import type { Item } from '../../plan/plan';
import type { Attribute, Lookup, Scope } from '../scope';
import { firstMatch, lookupIn } from '../scope';
import type { Grouping } from './group-by';
import { groupedColumns } from './group-by';

/** In HAVING a grouped column wins over a select alias, and an alias over any other column. */
export function havingScope(input: Scope, output: readonly Attribute[], grouping: Grouping | undefined): Scope {
  const grouped = grouping ? groupedColumns(grouping) : new Set<number>();
  const aliases = lookupIn(output, input.context);
  const groupedColumn: Lookup = (parts, span) => {
    // An ambiguous column is left to the select list, which may have only one of that name.
    const match = orNothingIfAmbiguous(() => firstMatch(input.lookups, parts, span));
    return match?.expression.kind === 'column' && grouped.has(match.expression.column.id) ? match : undefined;
  };
  return {
    ...input,
    lookups: [groupedColumn, aliases, ...input.lookups],
    aggregateLookups: [...input.lookups, aliases],
  };
}

function orNothingIfAmbiguous<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof SqlError && error.condition === 'AMBIGUOUS_REFERENCE') return undefined;
    throw error;
  }
}

/** In ORDER BY the select list wins, except inside an aggregate. `items` are what `output` is made of. */
export function sortScope(input: Scope, output: readonly Attribute[], items: readonly Item[]): Scope {
  const aliases = lookupIn(output, input.context);
  const unambiguous: Lookup = (parts, span) => orNothingIfAmbiguous(() => aliases(parts, span));
  // Of two columns with one name, Spark takes the one that is not a window function.
  const withoutWindows: Lookup = (parts, span) => {
    const others = output.filter((_, position) => !findKind(items[position].expression, 'window'));
    return orNothingIfAmbiguous(() => lookupIn(others, input.context)(parts, span));
  };
  return {
    ...input,
    lookups: [unambiguous, withoutWindows, ...input.lookups, aliases],
    aggregateLookups: [...input.lookups, aliases],
  };
}
