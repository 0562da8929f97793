import type { Table } from '../../metastore/catalog';
import { caseSensitive } from '../base/settings/definitions/language';
import type { TemporaryView } from '../catalog/temporary-view';
import { createBinder } from '../functions/binder';
import type { Binder } from '../plan/call-context';
import type { Expression } from '../plan/expression';
import type { CommonTable } from '../plan/plan';
import type { OuterQuery } from './outer-query';
import type { AnalyzerStatement } from './statement';

export interface AnalysisOptions {
  /** Called for each table and view that the query reads, through views too. */
  readonly onRelation?: (relation: Table | TemporaryView) => void;
  /** Called with the name of each temporary function that the query calls. */
  readonly onTemporaryFunction?: (name: string) => void;
  /** The values of `:name` and `?`. */
  readonly parameters?: ReadonlyMap<string | number, Expression>;
  /** Whether scans of files have the hidden column `_metadata`. */
  readonly offersFileMetadata?: boolean;
}

/** What table names mean in a piece of text, which is either the statement's own or a view's. */
export interface NameContext {
  /** In a view, it has the view's settings. */
  readonly statement: AnalyzerStatement;
  /** Where unqualified table names are looked up. */
  readonly database: string;
  /** The session's, or those that it had when a DataFrame was made. */
  readonly temporaryViews: ReadonlyMap<string, TemporaryView>;
  /** The views being expanded, outermost first. */
  readonly views: readonly (Table | TemporaryView)[];
}

/** All that the analysis of a query needs from around it. */
export interface Context extends NameContext {
  readonly binder: Binder;
  readonly options: AnalysisOptions;
  /** Folds a name's case, so that names which SQL takes for the same compare equal. */
  readonly fold: (name: string) => string;
  /** By folded name. */
  readonly commonTables: ReadonlyMap<string, CommonTable>;
  readonly outer?: OuterQuery;
}

export function rootContext(
  statement: AnalyzerStatement,
  options: AnalysisOptions = { parameters: statement.parameters },
): Context {
  return {
    statement,
    binder: createBinder(statement),
    options,
    fold: statement.settings.get(caseSensitive) ? (name) => name : (name) => name.toLowerCase(),
    database: statement.session.currentDatabase,
    temporaryViews: statement.session.temporaryViews,
    commonTables: new Map(),
    views: [],
  };
}
