import type { Partition, Table } from '../../../metastore/catalog';
import { smallFileSize } from '../../base/settings/definitions/storage';
import type { Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import type { Value } from '../../base/types/value';
import { fieldsOf } from '../../catalog/fields';
import { matchingPartitions } from '../../catalog/partition-spec';
import { shortProviderName } from '../../formats/data-sources';
import type { Encoding } from '../../formats/encoding';
import { isTextFormat } from '../../formats/text-files/verbatim';
import { writtenFile } from '../../formats/written-files';
import type { PartitionSpecSyntax } from '../../parser/syntax/clauses';
import type { Plan } from '../../plan/plan';
import { scanOf } from '../../plan/plan';
import { fieldName } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import type { DataFile } from '../../store/data-file';
import { joinPath } from '../../store/paths';
import type { TableStatement } from '../../writer/statement';
import { writeFiles } from '../../writer/write-files';
import { touching, WriteTransaction } from '../../writer/write-transaction';
import { backfillsOf } from '../files/backfill';
import { FileRelation } from '../files/file-relation';
import { locationOf } from '../files/locations';
import { storedColumns } from '../files/stored-columns';
import { unsupportedOperation } from '../table-errors';
import { encodingOfTable } from './table-encoding';
import { versionOf } from './table-files';

/** Rewrites the small files of each partition as one, or one for each bucket. Inserts may go on meanwhile. */
export async function concatenate(table: Table, spec: PartitionSpecSyntax, statement: TableStatement): Promise<void> {
  const partitions = await matchingPartitions(table, spec, statement);
  await WriteTransaction.run(statement, async (transaction) => {
    for (const partition of table.partitionColumns.length > 0 ? partitions : [undefined]) {
      await mergeSmallFiles(table, partition, transaction);
    }
    transaction.add(touching(table));
  });
}

async function mergeSmallFiles(
  table: Table,
  partition: Partition | undefined,
  transaction: WriteTransaction<TableStatement>,
): Promise<void> {
  const { statement } = transaction;
  const folder = locationOf(table, partition);
  const { files } = await (await versionOf(table, statement)).lister.list(folder);
  const fewest = table.buckets?.count ?? 1;
  if (files.length <= fewest) return;

  const encoding = encodingOfTable(table, partition?.storage);
  const typed = { fields: fieldsOf(table.columns), encoding };
  const verbatim = await verbatimForm(typed);
  // A copy of a file's text would lack the default of a column that was added later, so such a file stays as it is.
  const backfills = verbatim ? [...backfillsOf(table).values()] : [];
  const small = files.filter(
    (file) => file.size < statement.settings.get(smallFileSize) && !backfills.some((each) => each.covers(file)),
  );
  if (small.length <= fewest) return;
  await refuseUndeclaredColumns(table, small, typed, statement);

  // Bucketing needs typed values, so only tables without buckets can be copied as text.
  const copied = (!table.buckets && verbatim) || typed;
  const layout = {
    fields: copied.fields,
    buckets: table.buckets,
    encodingOf: () => copied.encoding,
  };
  const merged = await writeFiles(rowsOf(table, small, copied), layout, await transaction.stage(folder), statement);

  // Some tables do not read back what is written to them, such as those that skip the first lines of each file.
  const written = await Promise.all(merged.map(async (file) => ({ ...(await writtenFile(file.path)), modifiedMs: 0 })));
  const differ = async (form: Form, measure: Sql): Promise<boolean> =>
    (await measured(rowsOf(table, small, form), measure, statement)) !==
    (await measured(rowsOf(table, written, form), measure, statement));
  const hasOtherText = verbatim && table.buckets && (await differ(verbatim, textHash(verbatim.fields)));
  if (hasOtherText || (await differ(typed, sql`count(*)`))) {
    throw unsupportedOperation(table, 'CONCATENATE, as the merged files would hold other rows');
  }
  transaction.add({
    addFiles: merged.map((file) => ({ source: file.path, path: joinPath(folder, file.name) })),
    removeFiles: small.map((file) => file.path),
  });
}

function refuseUndeclaredColumns(
  table: Table,
  files: readonly DataFile[],
  form: Form,
  statement: TableStatement,
): Promise<void> {
  const declared = new Set([...table.columns, ...table.partitionColumns].map(({ name }) => name.toLowerCase()));
  return statement.executor.attempt(statement, async (execution) => {
    for (const file of files) {
      const lost = (await storedColumns(file, form, execution))?.find((name) => !declared.has(name));
      if (lost !== undefined)
        throw unsupportedOperation(table, `CONCATENATE, which would drop the column ${lost} of ${file.path}`);
    }
  });
}

/** A way to see a table's files as rows. */
interface Form {
  readonly fields: readonly Field[];
  readonly encoding: Encoding;
}

/** For a text format, the form that keeps the text which a query reads as NULL. */
async function verbatimForm({ fields, encoding }: Form): Promise<Form | undefined> {
  const format = await encoding.format();
  const verbatim = isTextFormat(format) ? format.verbatim(fields, encoding.options) : undefined;
  if (!verbatim) return undefined;
  const key = `verbatim ${encoding.key}`;
  return { fields: verbatim.fields, encoding: { key, options: verbatim.options, format: async () => verbatim.format } };
}

const textHash = (fields: readonly Field[]): Sql => sql`sum(hash(${fields.map((_, position) => fieldName(position))}))`;

function rowsOf(table: Table, files: readonly DataFile[], { fields, encoding }: Form): Plan {
  const partitions = [{ values: [], encoding: () => encoding, files: async () => files }];
  return scanOf(
    new FileRelation(table.name, fields, {
      paths: [locationOf(table)],
      format: shortProviderName(table.provider ?? ''),
      options: encoding.options,
      partitionColumns: [],
      backfills: backfillsOf(table),
      open: async () => ({ partitionPositions: [], partitions }),
    }),
  );
}

function measured(plan: Plan, measure: Sql, statement: TableStatement): Promise<Value> {
  return statement.executor.attempt(statement, async (execution) => {
    const query = sql`SELECT CAST(${measure} AS VARCHAR) FROM (${await execution.lower(plan)})`;
    const [[value]] = await execution.rows(query, [STRING]);
    return value;
  });
}
