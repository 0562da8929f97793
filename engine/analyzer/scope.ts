import type { Span } from '../base/errors/sql-error';
import { SqlError } from '../base/errors/sql-error';
import { requireWithin } from '../base/limits';
import type { CallSyntax, WindowSyntax } from '../parser/syntax/expression';
import type { Column, Expression } from '../plan/expression';
import { reference } from '../plan/expression';
import type { Plan } from '../plan/plan';
import { outputOf } from '../plan/plan';
import type { Context } from './context';

/** A column under the name by which a query can reach it. */
export interface Attribute {
  readonly name: string;
  /** The alias of its table, or its catalog, database and table. */
  readonly qualifier: readonly string[];
  readonly column: Column;
  /** A side's own copy of a USING column: left out of a bare `*`, and found only when nothing else is. */
  readonly hidden?: boolean;
  /** The hidden `_metadata` of a file, which no `*` includes. */
  readonly isMetadata?: boolean;
  readonly lineage?: Lineage;
}

/** The DataFrames that a column has passed through unchanged, the latest first. */
export interface Lineage {
  readonly frame: object;
  /** Tells apart two uses of that DataFrame in one query. */
  readonly plan: Plan;
  /** That DataFrame was itself one side of a join. */
  readonly isJoinSide?: boolean;
  readonly earlier?: Lineage;
}

/** A plan, and the names of its columns. */
export interface NamedPlan {
  readonly plan: Plan;
  readonly attributes: readonly Attribute[];
}

/** A name's meaning, and the parts of the name that are left to pick fields of it. */
export interface Match {
  readonly expression: Expression;
  readonly fields: readonly string[];
  /** Of the column that was found. */
  readonly qualifier?: readonly string[];
}

export type Lookup = (parts: readonly string[], span: Span) => Match | undefined;

/** What the names in an expression can mean. */
export interface Scope {
  readonly context: Context;
  /** What `*` stands for. */
  readonly attributes: readonly Attribute[];
  /** Tried in order, before the outer query. */
  readonly lookups: readonly Lookup[];
  /** Replaces `lookups` within an aggregate's arguments. */
  readonly aggregateLookups?: readonly Lookup[];
  /** Calls whose values are already columns of the input. */
  readonly computedCalls?: ReadonlyMap<CallSyntax, Expression>;
  /** By folded name. */
  readonly windows?: ReadonlyMap<string, WindowSyntax>;
}

export function scopeOver(attributes: readonly Attribute[], context: Context): Scope {
  return { context, attributes, lookups: [lookupIn(attributes, context)] };
}

/** A plan whose columns go by their own names. */
export function withOwnNames(plan: Plan, qualifier: readonly string[] = []): NamedPlan {
  return { plan, attributes: outputOf(plan).map((column) => ({ name: column.name, qualifier, column })) };
}

export const visible = (attributes: readonly Attribute[]): Attribute[] => attributes.filter(({ hidden }) => !hidden);

export const referenceTo = ({ column, name }: Attribute): Expression => ({ ...reference(column), text: name });

/** Whether the written qualifier is the end of the attribute's. */
export function isQualifiedBy(attribute: Attribute, qualifier: readonly string[], { fold }: Context): boolean {
  const skipped = attribute.qualifier.length - qualifier.length;
  return skipped >= 0 && qualifier.every((part, index) => fold(part) === fold(attribute.qualifier[skipped + index]));
}

/** Catalog, database and table. */
const LONGEST_QUALIFIER = 3;

/** Finds columns as Spark does: the longest qualifier that matches wins, and the rest of the name picks fields. */
export function lookupIn(attributes: readonly Attribute[], context: Context): Lookup {
  requireWithin('COLUMNS', attributes.length, context.statement.settings);
  const byName = new Map<string, Attribute[]>();
  for (const attribute of attributes) {
    const name = context.fold(attribute.name);
    if (!byName.get(name)?.push(attribute)) byName.set(name, [attribute]);
  }
  const find = (parts: readonly string[], span: Span, hidden: boolean): Match | undefined => {
    for (let length = Math.min(parts.length - 1, LONGEST_QUALIFIER); length >= 0; length--) {
      const found = (byName.get(context.fold(parts[length])) ?? []).filter(
        (attribute) =>
          (attribute.hidden ?? false) === hidden && isQualifiedBy(attribute, parts.slice(0, length), context),
      );
      if (found.length === 0) continue;
      if (found.some(({ column }) => column.id !== found[0].column.id)) {
        const candidates = found.map(({ qualifier, name }) => [...qualifier, name]);
        throw new SqlError('AMBIGUOUS_REFERENCE', { name: parts, candidates }, span);
      }
      const [{ column, qualifier }] = found;
      return {
        expression: { ...reference(column), text: parts[length], span },
        fields: parts.slice(length + 1),
        qualifier,
      };
    }
    return undefined;
  };
  return (parts, span) => find(parts, span, false) ?? find(parts, span, true);
}

export function firstMatch(lookups: readonly Lookup[], parts: readonly string[], span: Span): Match | undefined {
  for (const lookup of lookups) {
    const match = lookup(parts, span);
    if (match) return match;
  }
  return undefined;
}
