import type { ViewDefinition } from '../../metastore/catalog';
import type { Field } from '../base/types/data-type';
import type { QuerySyntax } from '../parser/syntax/query';
import type { Securable } from '../plan/access-policy';
import type { Relation } from '../plan/relation';

export const GLOBAL_VIEW_DATABASE = 'global_temp';

export interface TemporaryView {
  /** In lower case. */
  readonly name: string;
  readonly fields: readonly Field[];
  /** A query or a DataFrame, which is analysed anew at each use, or what `USING … OPTIONS` opened, with the objects behind it. */
  readonly source:
    | { readonly view: ViewDefinition }
    | { readonly frame: QuerySyntax }
    | { readonly relation: Relation; readonly objects: readonly Securable[] };
  /** The names of the temporary views that the query read when this one was made. */
  readonly temporaryViews?: ReadonlySet<string>;
  readonly comment?: string;
}
