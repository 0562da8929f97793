import type { Table } from '../../../metastore/catalog';
import type { FormatOptions } from '../../formats/format';
import type { Relation, ScanRequest } from '../../plan/relation';
import type { DataStatement } from '../../plan/statement';
import { isRemote } from '../../store/file-stores';
import type { PartitionFolder, TableShape } from '../../writer/table-shape';
import type { Backfill } from './backfill';
import type { FileField } from './file-fields';
import type { FilePartition, FileSet } from './file-set';

/** A relation whose rows are those of some files. Spark can read these files itself, and a query can ask about them. */
export interface RelationOfFiles extends Relation {
  readonly fileSource: FileSource;
  /** The same rows with extra fields that describe each row's file. */
  withFileFields(added: readonly FileField[]): RelationOfFiles;
}

export const hasFiles = (relation: Relation): relation is RelationOfFiles => 'fileSource' in relation;

/** Where a relation's files are, and how they are stored. */
export interface FileSource {
  readonly paths: readonly string[];
  /** Set for a stored table. */
  readonly table?: Table;
  /** The data source that reads the files, such as `parquet`, or `hive` where SerDes do. */
  readonly format: string;
  readonly options: FormatOptions;
  readonly partitionColumns: readonly string[];
  /** By the positions of their fields. */
  readonly backfills?: ReadonlyMap<number, Backfill>;
  /** Whether ignoreCorruptFiles and ignoreMissingFiles apply. A command that replaces what it reads must see it all. */
  readonly maySkipFiles?: boolean;
  /** Given a request, it may leave out partitions that cannot match. */
  open(statement: DataStatement, request?: ScanRequest): Promise<FileSet>;
  /** Set for a stored table on another file system, whose files only Spark can list. */
  readonly remoteTable?: RemoteTable;
}

export interface RemoteTable {
  readonly shape: TableShape;
  /** Gives `RemotePartition`s. */
  open(statement: DataStatement): Promise<FileSet>;
}

/** Its files are not known. */
export interface RemotePartition extends FilePartition {
  readonly folder: PartitionFolder;
}

export const isRemoteRelation = ({ fileSource }: RelationOfFiles): boolean => fileSource.paths.some(isRemote);
