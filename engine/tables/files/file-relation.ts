import { readSideCharPadding } from '../../base/settings/definitions/storage';
import type { DataType, Field } from '../../base/types/data-type';
import { arrayOf, BOOLEAN } from '../../base/types/data-type';
import { childTypes } from '../../base/types/type-traits';
import type { Row, Value } from '../../base/types/value';
import type { Encoding } from '../../formats/encoding';
import type { ReadRequest } from '../../formats/format';
import type { Execution } from '../../plan/execution';
import type { ScanRequest } from '../../plan/relation';
import type { DataStatement } from '../../plan/statement';
import { constant } from '../../sql/constant';
import { fieldName, nullOf, structValue } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { join, sql } from '../../sql/sql';
import { hasLengthLimit, padChars } from '../../sql/string-limits';
import type { DataFile } from '../../store/data-file';
import { totalBytes } from '../../store/data-file';
import { checkUnchanged } from '../../store/file-versions';
import { pathUri } from '../../store/paths';
import type { FileField } from './file-fields';
import type { FilePartition, FileSet } from './file-set';
import type { FileSource, RelationOfFiles } from './file-source';
import { prunePartitions } from './prune';
import type { FileUse } from './skipping-files';
import { withoutBadFiles } from './skipping-files';
import { storedColumns } from './stored-columns';

/** Files that one call of a format can read, each with its partition's values. */
interface FileGroup {
  readonly encoding: Encoding;
  readonly files: DataFile[];
  readonly values: Row[];
}

/** Scans files, for any provider that can say which they are. It asks anew for each statement. */
export class FileRelation implements RelationOfFiles {
  constructor(
    readonly description: string,
    readonly fields: readonly Field[],
    readonly fileSource: FileSource,
    /** The last of `fields`, which describe a row's file. */
    private readonly fileFields: readonly FileField[] = [],
  ) {}

  withFileFields(added: readonly FileField[]): FileRelation {
    const fields = [...this.fields, ...added.map(({ name, type }) => ({ name, type }))];
    return new FileRelation(this.description, fields, this.fileSource, [...this.fileFields, ...added]);
  }

  async scan(request: ScanRequest, execution: Execution): Promise<Sql> {
    const fileSet = await this.fileSource.open(execution.statement, request);
    const stored = this.#storedPositions(fileSet);
    let groups = await groupFiles(await prunePartitions(fileSet, request, execution));
    if (this.fileSource.maySkipFiles) groups = await this.#withoutBadFiles(groups, stored, request, execution);
    if (groups.length === 0) {
      return sql`SELECT ${selectList(request.wanted, (position) => nullOf(this.fields[position].type))} WHERE false`;
    }
    // Every level of nesting costs DuckDB planning time.
    if (groups.length === 1 && this.#areAsStored(request.wanted, stored)) {
      const fields = stored.map((position) => this.fields[position]);
      return readGroup(groups[0], { fields, wanted: request.wanted, withFileIndex: false }, execution);
    }
    const selects: Sql[] = [];
    for (const group of groups) selects.push(await this.#read(group, fileSet, stored, request.wanted, execution));
    return join(selects, sql` UNION ALL `);
  }

  async explain(request: ScanRequest, statement: DataStatement): Promise<ReadonlyMap<string, string>> {
    const fileSet = await this.fileSource.open(statement);
    const kept = await statement.executor.attempt(statement, (run) => prunePartitions(fileSet, request, run));
    const files = (await groupFiles(kept)).flatMap((group) => group.files);
    const details = new Map([['location', this.fileSource.paths.map(pathUri).join(', ')]]);
    if (fileSet.partitionPositions.length > 0)
      details.set('partitions', `${kept.length} of ${fileSet.partitions.length}`);
    return details.set('files', String(files.length)).set('bytes', String(totalBytes(files)));
  }

  async version(statement: DataStatement): Promise<string> {
    const groups = await groupFiles((await this.fileSource.open(statement)).partitions);
    const parts = groups.map(({ encoding, files, values }) => [encoding.key, files, values.map(String)]);
    return JSON.stringify(parts, ['path', 'size', 'modifiedMs', 'version'] satisfies (keyof DataFile)[]);
  }

  /** As in Spark, only damage to the columns that a query reads makes it skip a file. */
  async #withoutBadFiles(
    groups: readonly FileGroup[],
    stored: readonly number[],
    request: ScanRequest,
    execution: Execution,
  ): Promise<FileGroup[]> {
    const fields = stored.map((position) => this.fields[position]);
    const isWanted = new Set(request.wanted);
    const wanted = stored.flatMap((position, index) => (isWanted.has(position) ? [index] : []));
    const kept: FileGroup[] = [];
    for (const group of groups) {
      const { encoding } = group;
      const use: FileUse = {
        options: encoding.options,
        key: () => JSON.stringify([encoding.key, wanted.map((index) => fields[index])]),
        async tryOn(file, trial) {
          const rows = await readGroup({ encoding, files: [file] }, { fields, wanted, withFileIndex: false }, trial);
          await trial.run(sql`SELECT max(hash(COLUMNS(*))) FROM (${rows})`);
        },
      };
      const good = await withoutBadFiles(group.files, use, execution);
      if (good.length === group.files.length) kept.push(group);
      else if (good.length > 0) {
        const isGood = new Set(good);
        kept.push({
          encoding,
          files: [...good],
          values: group.values.filter((_, index) => isGood.has(group.files[index])),
        });
      }
    }
    return kept;
  }

  /** The positions of the fields that the files hold. */
  #storedPositions({ partitionPositions }: FileSet): number[] {
    const own = this.fields.slice(0, this.fields.length - this.fileFields.length);
    return own.flatMap((_, position) => (partitionPositions.includes(position) ? [] : [position]));
  }

  /** Whether a format gives these fields under their own positions, and with nothing left to do. */
  #areAsStored(wanted: readonly number[], stored: readonly number[]): boolean {
    return wanted.every(
      (position) =>
        stored[position] === position &&
        !this.fileSource.backfills?.has(position) &&
        !hasLengthLimit(this.fields[position].type),
    );
  }

  async #read(
    group: FileGroup,
    fileSet: FileSet,
    stored: readonly number[],
    wanted: readonly number[],
    execution: Execution,
  ): Promise<Sql> {
    const { partitionPositions } = fileSet;
    const ownCount = this.fields.length - this.fileFields.length;
    const endsInRowIndex = (position: number): boolean => this.fileFields[position - ownCount]?.endsInRowIndex ?? false;
    const storedIndex = new Map(stored.map((position, index) => [position, index]));
    const valuesAt = (position: number): Value[] =>
      position < ownCount
        ? group.values.map((row) => row[partitionPositions.indexOf(position)])
        : group.files.map((file) => this.fileFields[position - ownCount].of(file));

    const { backfills } = this.fileSource;
    const form = { fields: stored.map((position) => this.fields[position]), encoding: group.encoding };
    /** For each column that was added with a default, which files read as that. */
    const filled = new Map<number, boolean[]>();
    const defaults = new Map<string, Value>();
    for (const [position, backfill] of backfills ?? []) {
      if (!wanted.includes(position)) continue;
      const name = this.fields[position].name.toLowerCase();
      const lacking: boolean[] = [];
      for (const file of group.files) {
        lacking.push(backfill.covers(file) || (await storedColumns(file, form, execution))?.includes(name) === false);
      }
      filled.set(position, lacking);
      if (backfill.fillsRecords && lacking.includes(false)) defaults.set(this.fields[position].name, backfill.value);
    }
    const olderAt = (position: number): boolean[] => filled.get(position) ?? [];

    const rows = await readGroup(
      group,
      {
        fields: form.fields,
        wanted: wanted.flatMap((position) => storedIndex.get(position) ?? []),
        defaults: defaults.size > 0 ? defaults : undefined,
        withRowIndex: wanted.some(endsInRowIndex),
        withFileIndex: wanted.some((position) =>
          varies(storedIndex.has(position) ? olderAt(position) : valuesAt(position)),
        ),
      },
      execution,
    );
    const pads = execution.statement.settings.get(readSideCharPadding);
    const columns = selectList(wanted, (position) => {
      const { type } = this.fields[position];
      if (endsInRowIndex(position)) {
        const parts = childTypes(type).slice(0, -1);
        const ofFile = parts.map((part, at) =>
          valueOfFile(
            valuesAt(position).map((struct) => (struct as Row)[at]),
            part,
          ),
        );
        return structValue([...ofFile, sql`stored.row_index`]);
      }
      const index = storedIndex.get(position);
      let value = index === undefined ? valueOfFile(valuesAt(position), type) : sql`stored.${fieldName(index)}`;
      const backfill = backfills?.get(position);
      if (backfill && olderAt(position).includes(true)) {
        value = sql`CASE WHEN ${valueOfFile(olderAt(position), BOOLEAN)} THEN ${constant(backfill.value, type)} ELSE ${value} END`;
      }
      return pads ? padChars(value, type) : value;
    });
    return sql`SELECT ${columns} FROM (${rows}) stored`;
  }
}

async function readGroup(
  { encoding, files }: Omit<FileGroup, 'values'>,
  request: Omit<ReadRequest, 'files' | 'options'>,
  execution: Execution,
): Promise<Sql> {
  const { statement } = execution;
  const format = await encoding.format();
  const local = await statement.warehouse.stores.localFiles(files, statement);
  const rows = await format.read({ ...request, files: local, options: encoding.options }, execution);
  execution.checkAfter(rows, () => checkUnchanged(files));
  return rows;
}

/** Lists the partitions. An empty file holds no rows in any format, and is left out. */
async function groupFiles(partitions: readonly FilePartition[]): Promise<FileGroup[]> {
  const groups = new Map<string, FileGroup>();
  for (const partition of partitions) {
    const files = (await partition.files()).filter((file) => file.size > 0);
    if (files.length === 0) continue;
    const encoding = partition.encoding();
    const group = groups.get(encoding.key) ?? { encoding, files: [], values: [] };
    groups.set(encoding.key, group);
    for (const file of files) {
      group.files.push(file);
      group.values.push(partition.values);
    }
  }
  return [...groups.values()];
}

function selectList(wanted: readonly number[], valueAt: (position: number) => Sql): Sql[] {
  if (wanted.length === 0) return [sql`true AS present`];
  return wanted.map((position) => sql`${valueAt(position)} AS ${fieldName(position)}`);
}

const varies = (values: readonly Value[]): boolean => values.some((value) => !Object.is(value, values[0]));

/** Given a value for each file, SQL that picks the one for the current row's file. */
function valueOfFile(values: readonly Value[], type: DataType): Sql {
  if (!varies(values)) return constant(values[0], type);
  return sql`list_extract(${constant(values, arrayOf(type))}, stored.file_index + 1)`;
}
