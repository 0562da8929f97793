import { fieldOfColumn } from '../../catalog/fields';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { CreateTableSyntax } from '../../parser/syntax/table';
import { outputOf } from '../../plan/plan';
import { planQuery } from '../../spark/routing/route-query';
import type { RoutedStatement } from '../../spark/statement';
import { providerOf } from '../../tables/providers';
import { WriteTransaction } from '../../writer/write-transaction';
import { planTableCreation } from '../define/create-table';
import { unlessExists } from '../define/unless-exists';

/** The table appears together with its rows, or not at all. */
export async function createTableAs(
  syntax: CreateTableSyntax,
  query: QuerySyntax,
  statement: RoutedStatement,
): Promise<void> {
  const input = await planQuery(query, statement);
  const creation = await planTableCreation(syntax, statement, outputOf(input).map(fieldOfColumn));
  if (!creation) return;
  const creating = WriteTransaction.run(statement, (transaction) =>
    providerOf(creation.table).createAs(creation, input, transaction),
  );
  await unlessExists(syntax.ifNotExists, creating);
  await statement.cache.forget([creation.table]);
}
