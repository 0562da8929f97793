import { SqlError } from '../../base/errors/sql-error';
import { sessionTimeZone } from '../../base/settings/definitions/datetime';
import { readSideCharPadding } from '../../base/settings/definitions/storage';
import type { Field } from '../../base/types/data-type';
import { quoteName, sqlTypeName } from '../../base/types/type-names';
import { withoutLengthLimits } from '../../base/types/type-traits';
import { convertibleFormatOf } from '../../formats/hive-encodings';
import { scanOf } from '../../plan/plan';
import type { Relation } from '../../plan/relation';
import { hasLengthLimit } from '../../sql/string-limits';
import { totalBytes } from '../../store/data-file';
import { FileRelation } from '../../tables/files/file-relation';
import type { FileSet } from '../../tables/files/file-set';
import type { RelationOfFiles } from '../../tables/files/file-source';
import { hasFiles, isRemoteRelation } from '../../tables/files/file-source';
import type { TableStatement } from '../../writer/statement';
import type { SparkExpression, SparkRelation } from '../connect/messages';
import { UNION } from '../connect/protocol';
import { DECLARED_TYPE } from '../connect/schema';
import { handOver } from '../hand-over';
import { MirrorTable } from '../mirror-table';
import { columnList, literalPattern, sparkUri } from '../spark-sql';
import { readsAlike } from '../text-defaults';
import type { Binding } from './binding';
import type { FileGroup } from './file-groups';
import { groupsOf, liesInOwnFolders, linkFiles } from './file-groups';
import { remoteParts } from './remote-tables';

/** Up to this size, turning Hive's formats into Parquet takes less time than telling Spark's catalog about them. */
const SMALL_HIVE_TABLE_BYTES = 16 * 2 ** 20;
/** Options that select files. The listing has applied them already. */
const LISTING_OPTIONS = /^(paths?|basepath|recursivefilelookup|pathglobfilter|modified(after|before))$/;

/** The name of a view on Spark that has the rows which this statement sees in a relation. */
export async function bindRelation(relation: Relation, statement: TableStatement, binding: Binding): Promise<string> {
  const { spark, pruned } = binding;
  const whole = (parts: readonly SparkRelation[]): SparkRelation =>
    unionOf(parts.map((part) => asFields(part, relation.fields, statement)));
  const handedOver = async (rows: Relation): Promise<string> => {
    binding.hidesFileNames = true;
    return spark.viewFor(statement, whole([await handOver(scanOf(rows), statement)]));
  };
  if (!hasFiles(relation)) return handedOver(relation);
  if (isRemoteRelation(relation))
    return spark.viewFor(statement, whole(await remoteParts(relation, statement, binding)));

  const { description, fields, fileSource: source } = relation;
  const fileSet = pruned?.of(relation) ?? (await source.open(statement));
  const groups = await groupsOf(fileSet);
  if (!(await sparkShouldRead(relation, groups, fileSet, statement, spark.hasHive)))
    return handedOver(new FileRelation(description, fields, { ...source, open: async () => fileSet }));

  const parts: SparkRelation[] = [];
  let isLinked = false;
  for (const group of groups) {
    const format = nativeFormatOf(relation, group);
    const isInPlace = format !== undefined && liesInOwnFolders(group, relation, fileSet, statement);
    isLinked ||= !isInPlace;
    if (isInPlace)
      parts.push(
        readFiles(
          format,
          relation,
          group,
          source.paths[0],
          group.files.map((file) => file.path),
        ),
      );
    else parts.push(await readLinks(format, relation, group, fileSet, statement, binding));
  }
  // An empty list of files is a relation with no rows.
  if (parts.length === 0)
    parts.push({ read: { source: { format: 'json', schema: schemaOf(fields), options: {}, paths: [] } } });
  binding.hidesFileNames ||= isLinked;
  if (isLinked) return spark.viewFor(statement, whole(parts));
  const stamps = groups.map(({ files }) => files.map(({ version }) => version));
  return spark.keptView(statement, whole(parts), JSON.stringify([stamps, statement.settings.get(sessionTimeZone)]));
}

/** Whether Spark reads the files itself. If not, the embedded engine reads them and passes it the rows. */
async function sparkShouldRead(
  relation: RelationOfFiles,
  groups: readonly FileGroup[],
  { partitionPositions }: FileSet,
  statement: TableStatement,
  hasHive: boolean,
): Promise<boolean> {
  const files = groups.flatMap((group) => group.files);
  if (
    [...(relation.fileSource.backfills?.values() ?? [])].some((backfill) => files.some((file) => backfill.covers(file)))
  )
    return false;
  const stored = relation.fields.filter((_, position) => !partitionPositions.includes(position));
  for (const group of groups)
    if (!group.encoding.hiveStorage && !(await readsAlike(group, stored, statement))) return false;
  const ofHive = groups.filter((group) => nativeFormatOf(relation, group) === undefined);
  if (ofHive.some(({ encoding }) => encoding.needsJava)) {
    if (hasHive) return true;
    throw new SqlError('SPARK_LACKS_HIVE', { feature: `The SerDe of ${relation.description}` });
  }
  if (ofHive.some(({ encoding }) => encoding.options.has('module'))) return false;
  return ofHive.length === 0 || (hasHive && totalBytes(files) > SMALL_HIVE_TABLE_BYTES);
}

/** The data source with which Spark reads some files, unless it needs Hive's code for them. */
function nativeFormatOf({ fileSource }: RelationOfFiles, { encoding }: FileGroup): string | undefined {
  return encoding.hiveStorage ? convertibleFormatOf(encoding) : fileSource.format;
}

const schemaOf = (fields: readonly Field[]): string =>
  columnList(fields.map(({ name, type }) => ({ name, type: withoutLengthLimits(type) })));

function readFiles(
  format: string,
  relation: RelationOfFiles,
  { encoding, partitions }: FileGroup,
  base: string,
  files: readonly string[],
): SparkRelation {
  const options = Object.fromEntries(
    encoding.hiveStorage ? [] : [...encoding.options].filter(([key]) => !LISTING_OPTIONS.test(key)),
  );
  if (partitions[0].values.length > 0) options.basePath = sparkUri(base);
  else options.recursiveFileLookup = 'true';
  return { read: { source: { format, schema: schemaOf(relation.fields), options, paths: files.map(literalPattern) } } };
}

/** Hive's tables are read by folder, and Spark takes partitions' values from folders' names. Links make such folders. */
async function readLinks(
  format: string | undefined,
  relation: RelationOfFiles,
  group: FileGroup,
  { partitionPositions }: FileSet,
  statement: TableStatement,
  { spark }: Binding,
): Promise<SparkRelation> {
  const partitionFields = partitionPositions.map((position) => relation.fields[position]);
  const { folder, partitions } = await linkFiles(group, partitionFields, statement);
  if (format) return readFiles(format, relation, group, folder, [folder]);

  const { table } = relation.fileSource;
  const storage = group.encoding.hiveStorage;
  const mirror = await MirrorTable.create(
    {
      fields: relation.fields.filter((field) => !partitionFields.includes(field)),
      partitionFields,
      storage: { ...storage, properties: storage?.properties ?? new Map(), location: folder },
      properties: table?.properties ?? new Map(),
    },
    spark,
    statement,
  );
  await mirror.addPartitions(partitions);
  return mirror.rows;
}

/** The columns in Skep's order, with their comments. A CHAR is padded and marked, as Spark pads and marks those of its own tables. */
function asFields(input: SparkRelation, fields: readonly Field[], { settings }: TableStatement): SparkRelation {
  const expressions = fields.map(({ name, type, comment }): SparkExpression => {
    const column = quoteName(name);
    if (!hasLengthLimit(type) && comment === undefined) return { sql: { text: column } };
    const length =
      type.kind === 'string' && type.limit?.kind === 'char' && settings.get(readSideCharPadding) && type.limit.length;
    const text = length ? `rpad(${column}, greatest(length(${column}), ${length}))` : column;
    const metadata = JSON.stringify({ comment, [DECLARED_TYPE]: hasLengthLimit(type) ? sqlTypeName(type) : undefined });
    return { alias: { input: { sql: { text } }, names: [name], metadata } };
  });
  return { project: { input, expressions } };
}

const unionOf = (parts: readonly SparkRelation[]): SparkRelation =>
  parts.reduce((left, right) => ({ setOperation: { left, right, operator: UNION, all: true } }));
