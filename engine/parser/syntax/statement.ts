import type { AlterTableSyntax } from './alter-table';
import type { DatabaseCommandSyntax } from './database';
import type { InspectionSyntax } from './inspection';
import type { QuerySyntax } from './query';
import type { CacheCommandSyntax, SessionCommandSyntax } from './session';
import type { TableCommandSyntax } from './table';
import type { ViewCommandSyntax } from './view';
import type { WriteCommandSyntax } from './write';

export type StatementSyntax = { readonly kind: 'query'; readonly query: QuerySyntax } | CommandSyntax;

/** Names are as written: in their own case, with as many parts as were given. */
export type CommandSyntax =
  | ExplainSyntax
  | DatabaseCommandSyntax
  | TableCommandSyntax
  | AlterTableSyntax
  | ViewCommandSyntax
  | WriteCommandSyntax
  | InspectionSyntax
  | SessionCommandSyntax
  | CacheCommandSyntax;

/** The command of one kind. */
export type CommandOf<Kind extends CommandSyntax['kind']> = Extract<CommandSyntax, { readonly kind: Kind }>;

export interface ExplainSyntax {
  readonly kind: 'explain';
  readonly mode: 'simple' | 'extended' | 'formatted' | 'cost' | 'codegen';
  readonly statement: StatementSyntax;
}
