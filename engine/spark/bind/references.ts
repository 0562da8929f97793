import type { CallSyntax, ExpressionSyntax, NameSyntax, StarSyntax } from '../../parser/syntax/expression';
import type { QueryBodySyntax, QuerySyntax, RelationSyntax, TableSyntax } from '../../parser/syntax/query';
import { walkSyntax } from '../../parser/syntax/walk';

export interface TableReference {
  readonly syntax: TableSyntax;
  /** Where an alias can be put in the text, if it has none. */
  readonly aliasAt?: number;
}

/** What a query's text names. This needs no analysis, which fails for much that only Spark can run. */
export interface References {
  /** Those that are not the query's own common tables. */
  readonly tables: TableReference[];
  readonly calls: CallSyntax[];
  readonly names: (NameSyntax | StarSyntax)[];
  /** The aliases of relations, and the names of common tables. */
  readonly aliases: string[];
  hasTransform: boolean;
}

type Node = ExpressionSyntax | RelationSyntax | QueryBodySyntax | (QuerySyntax & { readonly kind?: undefined });

export function referencesIn(query: QuerySyntax, fold: (name: string) => string): References {
  const found: References = { tables: [], calls: [], names: [], aliases: [], hasTransform: false };
  const aliasPlaces = new Map<RelationSyntax, number | undefined>();
  // A common table sees only those that stand before it.
  const visibleIn = new Map<object, readonly string[]>();

  walkSyntax<readonly string[]>(query, [], (value, outerTables) => {
    let commonTables = visibleIn.get(value) ?? outerTables;
    const node = value as Node;
    if (node.kind === undefined && 'body' in node) {
      for (const table of node.with) {
        found.aliases.push(table.name);
        visibleIn.set(table, commonTables);
        commonTables = [...commonTables, fold(table.name)];
      }
    } else if (node.kind === 'table' && !(node.name.length === 1 && commonTables.includes(fold(node.name[0])))) {
      found.tables.push({ syntax: node, aliasAt: aliasPlaces.has(node) ? aliasPlaces.get(node) : node.span.end });
    } else if (node.kind === 'aliased') {
      found.aliases.push(node.alias);
      aliasPlaces.set(node.input, undefined);
    } else if (node.kind === 'sample') {
      aliasPlaces.set(node.input, aliasPlaces.has(node) ? aliasPlaces.get(node) : node.span.end);
    } else if (node.kind === 'select') {
      // `TABLE t` takes no alias.
      if (node.from?.span === node.span) aliasPlaces.set(node.from, undefined);
      found.hasTransform ||= node.transform !== undefined;
    } else if (node.kind === 'call') found.calls.push(node);
    else if (node.kind === 'name' || node.kind === 'star') found.names.push(node);
    return commonTables;
  });
  return found;
}
