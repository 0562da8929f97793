import type { Context } from '../analyzer/context';
import type { Narrowed } from '../analyzer/given-syntax';
import { NO_ORDERING } from '../analyzer/queries/ordering';
import type { Attribute, Lineage, NamedPlan } from '../analyzer/scope';
import { SqlError } from '../base/errors/sql-error';
import type { TemporaryView } from '../catalog/temporary-view';
import { selectAllFrom } from '../parser/queries/select';
import type { NameSyntax, SortItemSyntax, StarSyntax } from '../parser/syntax/expression';
import type { QuerySyntax } from '../parser/syntax/query';
import type { Plan } from '../plan/plan';
import { givenRelation, NOWHERE } from './syntax';

/** A DataFrame as one analysis sees it. */
export interface Resolved extends NamedPlan {
  /** Columns that a projection has left behind. As in Spark, a filter or a sort may still read them. */
  readonly dropped?: readonly Attribute[];
  /** If `plan` reads the cache, the plan that it replaces. */
  readonly uncached?: Plan;
  /** Set directly above a grouping. Builds that grouping with an ORDER BY, which may then contain aggregates. */
  readonly sortedBy?: (orderBy: readonly SortItemSyntax[]) => Promise<NamedPlan>;
}

export type Builder = (context: Context) => Resolved | Promise<Resolved>;
export type Step = (input: Resolved, context: Context) => Resolved | Promise<Resolved>;

/** How to make a DataFrame's plan. It is made anew for each action and each use, so no two share a column id. */
export class Frame {
  /** `SELECT *` from it, for whatever takes a query. */
  readonly query: QuerySyntax = {
    ...NO_ORDERING,
    with: [],
    body: selectAllFrom(givenRelation((context) => this.resolve(context))),
    span: NOWHERE,
  };

  /** The cache treats a DataFrame as an anonymous temporary view. */
  readonly cacheKey: TemporaryView = { name: 'dataframe', fields: [], source: { frame: this.query } };

  constructor(private readonly build: Builder) {}

  async resolve(context: Context): Promise<Resolved> {
    const built = await this.build(context);
    const plan = context.statement.cache.substitute(this.cacheKey, built.plan);
    const mark = (attribute: Attribute): Attribute => ({
      ...attribute,
      lineage: { frame: this, plan, earlier: attribute.lineage },
    });
    return {
      ...built,
      plan,
      attributes: built.attributes.map(mark),
      uncached: plan === built.plan ? built.uncached : built.plan,
    };
  }

  derive(step: Step): Frame {
    return new Frame(async (context) => step(await this.resolve(context), context));
  }

  /** Ties a name to the columns that come from this frame. */
  bind(syntax: NameSyntax | StarSyntax): Narrowed<NameSyntax | StarSyntax> {
    const among = (attributes: readonly Attribute[]): Attribute[] => {
      const own = attributes.filter(({ lineage }) => this.#entryIn(lineage));
      // In `a.join(a.filter(…))` both sides come from `a`, but only the left one is `a`.
      const direct = own.filter(({ lineage }) => this.#entryIn(lineage)?.isJoinSide);
      const chosen = direct.length > 0 ? direct : own;
      if (syntax.kind === 'name') return this.#unambiguous(chosen, syntax);
      if (chosen.length === 0) throw new SqlError('CANNOT_RESOLVE_DATAFRAME_COLUMN', { name: ['*'] });
      // A side's own copy of a column that the join merged is part of that side.
      return this.#unambiguous(chosen, syntax).map((attribute) => ({
        ...attribute,
        hidden: attribute.hidden && !this.#entryIn(attribute.lineage)?.isJoinSide,
      }));
    };
    return { ...syntax, among };
  }

  #unambiguous(attributes: Attribute[], syntax: NameSyntax | StarSyntax): Attribute[] {
    const name = syntax.kind === 'name' ? syntax.parts : ['*'];
    const wanted = attributes.filter((each) => syntax.kind === 'star' || each.name === name[0]);
    const uses = new Set(wanted.filter(({ hidden }) => !hidden).map(({ lineage }) => this.#entryIn(lineage)?.plan));
    if (uses.size > 1) throw new SqlError('AMBIGUOUS_COLUMN_REFERENCE', { name });
    return attributes;
  }

  #entryIn(lineage: Lineage | undefined): Lineage | undefined {
    let entry = lineage;
    while (entry && entry.frame !== this) entry = entry.earlier;
    return entry;
  }
}
