import type { Field } from '../../base/types/data-type';
import type { ObjectNameSyntax, PropertiesSyntax, QueryTextSyntax } from './clauses';

export type ViewCommandSyntax = CreateViewSyntax | CreateViewUsingSyntax | AlterViewQuerySyntax | DropViewSyntax;

export interface CreateViewSyntax extends QueryTextSyntax {
  readonly kind: 'createView';
  /** Has a single part, unless the view is persistent. */
  readonly name: ObjectNameSyntax;
  readonly scope: 'persistent' | 'temporary' | 'globalTemporary';
  readonly orReplace: boolean;
  readonly ifNotExists: boolean;
  /** Empty where no list was given. */
  readonly columns: readonly { readonly name: string; readonly comment?: string }[];
  readonly comment?: string;
  readonly properties: PropertiesSyntax;
}

/** CREATE TEMPORARY VIEW … USING, and CREATE TEMPORARY TABLE … USING, whose LOCATION becomes the option `path`. */
export interface CreateViewUsingSyntax {
  readonly kind: 'createViewUsing';
  readonly name: ObjectNameSyntax;
  readonly scope: 'temporary' | 'globalTemporary';
  readonly orReplace: boolean;
  /** Empty where no list was given. */
  readonly columns: readonly Field[];
  readonly provider: string;
  readonly options: PropertiesSyntax;
}

export interface AlterViewQuerySyntax extends QueryTextSyntax {
  readonly kind: 'alterViewQuery';
  readonly name: ObjectNameSyntax;
}

export interface DropViewSyntax {
  readonly kind: 'dropView';
  readonly name: ObjectNameSyntax;
  readonly ifExists: boolean;
}
