import type { ObjectNameSyntax, PropertiesSyntax } from './clauses';

/** DATABASE, SCHEMA and NAMESPACE are one word to the parser. */
export type DatabaseCommandSyntax = CreateDatabaseSyntax | AlterDatabaseSyntax | DropDatabaseSyntax | UseSyntax;

export interface CreateDatabaseSyntax {
  readonly kind: 'createDatabase';
  readonly name: ObjectNameSyntax;
  readonly ifNotExists: boolean;
  readonly comment?: string;
  readonly location?: string;
  readonly properties: PropertiesSyntax;
}

export interface AlterDatabaseSyntax {
  readonly kind: 'alterDatabase';
  readonly name: ObjectNameSyntax;
  readonly change:
    | { readonly kind: 'setProperties'; readonly properties: PropertiesSyntax }
    | { readonly kind: 'setLocation'; readonly location: string }
    /** COMMENT ON DATABASE. `IS NULL` gives the empty string. */
    | { readonly kind: 'setComment'; readonly comment: string };
}

export interface DropDatabaseSyntax {
  readonly kind: 'dropDatabase';
  readonly name: ObjectNameSyntax;
  readonly ifExists: boolean;
  readonly cascade: boolean;
}

export interface UseSyntax {
  readonly kind: 'use';
  readonly name: ObjectNameSyntax;
}
