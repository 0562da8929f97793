import { createReadStream } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { mkdir, mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { spillFolder } from '../../settings/definitions/execution';
import type { Statement } from '../../statement';
import { lz4Codec } from '../binary-files/block-codecs';
import { readFailure } from '../file-facts';
import type { DataFile } from '../format';
import { unframe } from '../hadoop-frames';
import type { ThriftStruct } from './compact-thrift';
import { CompactEditor, structsAt } from './compact-thrift';
import { footerBytes } from './footer';

// Field ids and codecs of parquet.thrift.
const FILE = { rowGroups: 4 };
const ROW_GROUP = { columns: 1, offset: 5, storedSize: 6 };
const CHUNK = { offset: 2, metadata: 3 };
const COLUMN = { codec: 4, storedSize: 7, dataOffset: 9, indexOffset: 10, dictionaryOffset: 11 };
const PAGE = { type: 1, size: 2, storedSize: 3, version2: 8 };
const VERSION_2 = { definitionBytes: 5, repetitionBytes: 6, isCompressed: 7 };
const [UNCOMPRESSED, LZ4] = [0, 5];
const DICTIONARY_PAGE = 2;

/**
 * Copies of files whose pages are in Hadoop's framing of LZ4, which is what Spark's `lz4` writes and DuckDB lacks.
 * The copies are not compressed, and last as long as the statement.
 */
export async function withoutHadoopLz4(files: readonly DataFile[], statement: Statement): Promise<DataFile[]> {
  const parent = path.resolve(statement.engine.folder, statement.settings.get(spillFolder));
  await mkdir(parent, { recursive: true });
  const folder = await mkdtemp(path.join(parent, 'skep-lz4-'));
  statement.onEnd(() => rm(folder, { recursive: true, force: true }));
  const copies: DataFile[] = [];
  for (const [index, file] of files.entries()) {
    const copy = path.join(folder, `${index}-${path.basename(file.path).slice(-200)}`);
    await unpackFile(file, copy, statement.signal).catch((error) => Promise.reject(readFailure(error, file.path)));
    copies.push({ ...file, path: copy });
  }
  return copies;
}

/** Adds unpacked pages and a new footer after the old bytes, so that offsets of Bloom filters stay right. */
async function unpackFile(file: DataFile, copy: string, signal: AbortSignal): Promise<void> {
  const footer = new CompactEditor(await footerBytes(file));
  await writeFile(copy, createReadStream(file.path));
  const handle = await open(copy, 'a+');
  try {
    let end = file.size;
    for (const rowGroup of structsAt(footer.struct(), FILE.rowGroups)) {
      const start = end;
      for (const chunk of structsAt(rowGroup, ROW_GROUP.columns)) {
        signal.throwIfAborted();
        footer.set(chunk, CHUNK.offset, end);
        end = await unpackColumn(handle, chunk.get(CHUNK.metadata) as ThriftStruct, footer, end);
      }
      footer.set(rowGroup, ROW_GROUP.offset, start);
      footer.set(rowGroup, ROW_GROUP.storedSize, end - start);
    }
    const metadata = footer.edited();
    const trailer = Buffer.from('....PAR1');
    trailer.writeUInt32LE(metadata.length);
    await handle.appendFile(Buffer.concat([metadata, trailer]));
  } finally {
    await handle.close();
  }
}

/** Appends a column's pages at `start`, and gives where they end. */
async function unpackColumn(
  handle: FileHandle,
  column: ThriftStruct,
  footer: CompactEditor,
  start: number,
): Promise<number> {
  const number = (id: number): number => (column.get(id) ?? 0) as number;
  const first = Math.min(number(COLUMN.dictionaryOffset) || Infinity, number(COLUMN.dataOffset));
  const size = number(COLUMN.storedSize);
  let { buffer: rest } = await handle.read(Buffer.alloc(size), 0, size, first);
  let end = start;
  let dataOffset = start;
  while (rest.length > 0) {
    const editor = new CompactEditor(rest);
    const header = editor.struct();
    const stored = rest.subarray(editor.position, editor.position + (header.get(PAGE.storedSize) as number));
    const body = number(COLUMN.codec) === LZ4 ? await unpackPage(header, stored) : stored;
    editor.set(header, PAGE.storedSize, body.length);
    const page = Buffer.concat([editor.edited(), body]);
    await handle.appendFile(page);
    end += page.length;
    if (header.get(PAGE.type) === DICTIONARY_PAGE && column.has(COLUMN.dictionaryOffset)) dataOffset = end;
    rest = rest.subarray(editor.position + stored.length);
  }
  if (number(COLUMN.codec) === LZ4) footer.set(column, COLUMN.codec, UNCOMPRESSED);
  footer.set(column, COLUMN.storedSize, end - start);
  footer.set(column, COLUMN.dictionaryOffset, start);
  footer.set(column, COLUMN.indexOffset, start);
  footer.set(column, COLUMN.dataOffset, dataOffset);
  return end;
}

/** A page of version 2 keeps its levels in front, not compressed. */
async function unpackPage(header: ThriftStruct, stored: Buffer): Promise<Buffer> {
  const version2 = header.get(PAGE.version2) as ThriftStruct | undefined;
  if (version2?.get(VERSION_2.isCompressed) === false) return stored;
  const bytesOf = (id: number): number => (version2?.get(id) ?? 0) as number;
  const levels = bytesOf(VERSION_2.definitionBytes) + bytesOf(VERSION_2.repetitionBytes);
  const size = (header.get(PAGE.size) as number) - levels;
  const packed = stored.subarray(levels);
  // Some writers left out the framing. A frame starts with a length, which is never more than the page's.
  const isFramed = packed.length >= 8 && packed.readUInt32BE(0) <= size && packed.readUInt32BE(4) <= packed.length - 8;
  const parts = [stored.subarray(0, levels)];
  if (isFramed) for await (const block of unframe([packed], lz4Codec)) parts.push(block);
  else if (size > 0) parts.push((await lz4Codec()).decompress(packed, size));
  const page = Buffer.concat(parts);
  if (page.length !== levels + size) throw new Error('one of its pages is damaged');
  return page;
}
