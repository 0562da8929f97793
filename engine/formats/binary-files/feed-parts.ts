import { Settings } from '../../base/settings/settings';
import type { TaskOutput, Task } from '../../base/threads/task';
import type { Field } from '../../base/types/data-type';
import type { Execution } from '../../plan/execution';
import type { Sql } from '../../sql/sql';
import type { Chunk } from '../../sql/vectors/column';
import { approximateBytes } from '../../sql/vectors/column';
import type { DataFile } from '../../store/data-file';
import type { FeedRequest } from '../feed-files';
import { feedFiles, feedIndexedChunks } from '../feed-files';
import type { FormatOptions, ReadRequest } from '../format';
import type { RecordSource } from '../text-files/parse-mode';
import { fileSource } from '../text-files/record-source';
import { warnOnce } from '../text-files/warnings';
import type { ByteRange } from '../threads/file-parts';
import { deservesThreads, partsOf, WHOLE_FILE } from '../threads/file-parts';
import { runInOrder } from '../threads/in-order';
import { packChunks, unpackChunks } from '../threads/packed-chunks';
import type { BinaryFile } from './binary-file';
import { readBinaryFile } from './binary-file';

const ADVICE = " They read as NULLs. Compare the file with the table's ROW FORMAT.";
const BATCH_BYTES = 2 ** 20;
const BATCH_CHUNKS = 32;

/** A request to read one part of a file. */
export interface PartRequest<Extra = undefined> extends Pick<ReadRequest, 'fields' | 'wanted' | 'options'> {
  readonly range: ByteRange;
  readonly settings: Settings;
  readonly source: RecordSource;
  /** Tells the client something about the file. */
  readonly warn: (message: string) => void;
  /** Plain data that the format worked out once for all parts. */
  readonly extra: Extra;
}

/** A format's reader, which may run on any thread. */
export interface PartReader<Extra = undefined> {
  readonly name: string;
  /** Follows a warning of malformed records. */
  readonly advice?: string;
  /** Chunks of just the wanted fields. */
  read(file: BinaryFile, request: PartRequest<Extra>): AsyncIterable<Chunk>;
}

interface Part<Extra> {
  readonly file: DataFile;
  readonly range: ByteRange;
  readonly fields: readonly Field[];
  readonly wanted: readonly number[];
  readonly options: FormatOptions;
  readonly settings: ReadonlyMap<string, string>;
  readonly extra: Extra;
}

interface Batch {
  readonly chunks: readonly Chunk[];
  /** The part's first malformed record, if there was one so far. */
  readonly malformed?: readonly [record: string, cause: string];
  readonly warning?: string;
}

/** `Format.read` for a reader of bytes. Large files are decoded in parts on several threads, and rows keep their order. */
export function feedParts<Extra>(
  request: ReadRequest & Pick<FeedRequest<DataFile>, 'likelyRows'>,
  execution: Execution,
  reader: PartReader<Extra>,
  extra: Extra,
): Promise<Sql> {
  const { files, wanted } = request;
  const { statement } = execution;
  const { settings } = statement;
  const sourceOf = (file: DataFile): RecordSource => fileSource(file.path, statement, reader.advice ?? ADVICE);
  if (!deservesThreads(files, settings)) {
    return feedFiles(request, execution, (file) => {
      const warn = (message: string): void => warnOnce(statement, file.path, message);
      const whole = { ...request, range: WHOLE_FILE, settings, source: sourceOf(file), warn, extra };
      return readBinaryFile(file, (opened) => reader.read(opened, whole), settings);
    });
  }

  const fields = request.fields.map(({ name, type }) => ({ name, type }));
  const shared = { fields, wanted, options: new Map(request.options), settings: settings.entries(), extra };
  const parts = files.flatMap((file, fileIndex) =>
    partsOf(file, settings).map((range) => ({ ...shared, file, fileIndex, range })),
  );
  return feedIndexedChunks(request, execution, 'parallel', async function* () {
    for await (const { index, value } of runInOrder(decodingTask(reader), parts, statement)) {
      const { file, fileIndex } = parts[index];
      if (value.malformed) sourceOf(file).noteMalformed(...value.malformed);
      if (value.warning) warnOnce(statement, file.path, value.warning);
      for (const chunk of unpackChunks(value.chunks)) yield { chunk, fileIndex };
    }
  });
}

export function decodingTask<Extra>(reader: PartReader<Extra>): Task<Part<Extra>, Batch> {
  return {
    name: reader.name,
    async *run({ file, ...part }) {
      const settings = new Settings();
      for (const [key, text] of part.settings) settings.set(key, text);
      let malformed: Batch['malformed'];
      const source: RecordSource = { path: file.path, noteMalformed: (...found) => void (malformed ??= found) };
      let warning: Batch['warning'];
      const request = { ...part, settings, source, warn: (message: string): void => void (warning ??= message) };

      const batch: Chunk[] = [];
      let size = 0;
      const pack = (): TaskOutput<Batch> => {
        const { chunks, memory } = packChunks(batch.splice(0));
        size = 0;
        return { value: { chunks, malformed, warning }, memory };
      };
      for await (const chunk of readBinaryFile(file, (opened) => reader.read(opened, request), settings)) {
        size += approximateBytes(chunk.columns);
        if (batch.push(chunk) === BATCH_CHUNKS || size >= BATCH_BYTES) yield pack();
      }
      if (batch.length > 0) yield pack();
    },
  };
}
