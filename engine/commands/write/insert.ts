import type { Table } from '../../../metastore/catalog';
import { isTemporary, namePartsOf, requireRelation, wrongKind } from '../../catalog/lookup';
import { checkPartitioned } from '../../catalog/partition-spec';
import type { TemporaryView } from '../../catalog/temporary-view';
import type { InsertDirectorySyntax, InsertSyntax, MultiInsertSyntax } from '../../parser/syntax/write';
import type { RoutedStatement } from '../../spark/statement';
import type { Insertion } from '../../tables/provider';
import { providerOf } from '../../tables/providers';
import { missingOperation } from '../../tables/table-errors';
import { unrecordedTable } from '../../tables/unrecorded-table';
import { WriteTransaction } from '../../writer/write-transaction';
import { analyzeInsertedRows } from './align-columns';
import { insertIntoDirectory } from './insert-directory';

/** Every form of INSERT. The inserts of a multi-insert commit together. */
export function insert(
  syntax: InsertSyntax | InsertDirectorySyntax | MultiInsertSyntax,
  statement: RoutedStatement,
): Promise<void> {
  return WriteTransaction.run(statement, async (transaction) => {
    for (const each of syntax.kind === 'multiInsert' ? syntax.inserts : [syntax]) {
      await (each.kind === 'insert' ? insertIntoTable(each, transaction) : insertIntoDirectory(each, transaction));
    }
  });
}

async function insertIntoTable(syntax: InsertSyntax, transaction: WriteTransaction<RoutedStatement>): Promise<void> {
  const { statement } = transaction;
  const target = await requireRelation(syntax.table, syntax.overwrite ? 'overwrite' : 'insert', statement);
  const table = isTemporary(target) ? tableBehind(target, statement) : target;
  if (!table || table.kind === 'view') throw wrongKind(target, 'INSERT');
  const provider = providerOf(table);
  if (!provider.insert) {
    if (syntax.partition.length > 0) checkPartitioned(table);
    throw missingOperation(table, 'INSERT');
  }
  const name = namePartsOf(target);
  const { partition, overwrite, ifPartitionNotExists } = syntax;
  const insertion: Insertion = {
    name,
    partition,
    overwrite,
    ifPartitionNotExists,
    isRecorded: !isTemporary(target),
    rowsFor: (columns) => analyzeInsertedRows(syntax, name, columns, statement),
  };
  await provider.insert(table, insertion, transaction);
}

/** A temporary view of a data source is written as if it were an external table. */
function tableBehind({ name, source }: TemporaryView, { session }: RoutedStatement): Table | undefined {
  if (!('relation' in source)) return undefined;
  const layout = source.relation.layoutForInsert?.(name);
  return layout && unrecordedTable(name, source.relation.fields, layout, session);
}
