import type { QuerySyntax } from './query';

export type StatementSyntax = { readonly kind: 'query'; readonly query: QuerySyntax } | CommandSyntax;

export type CommandSyntax = { readonly kind: 'explain'; readonly statement: StatementSyntax };
