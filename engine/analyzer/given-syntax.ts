// What a DataFrame adds to the syntax that it builds. SQL has no form for these, so the parser never makes them.
import type { GivenRelationSyntax } from '../parser/syntax/query';
import type { FunctionDefinition } from '../plan/function-definition';
import type { Context } from './context';
import type { Attribute, NamedPlan } from './scope';

export interface GivenRelation extends GivenRelationSyntax {
  resolve(context: Context): NamedPlan | Promise<NamedPlan>;
}

export type AttributeChoice = (attributes: readonly Attribute[]) => readonly Attribute[];

/** A name or a star that is tied to one DataFrame: `among` picks the columns that it can mean. */
export type Narrowed<Syntax> = Syntax & { readonly among?: AttributeChoice };

/** A call of a program's own function, which is then not looked up by name. */
export type WithDefinition<Syntax> = Syntax & { readonly definition?: FunctionDefinition };
