/** Changes the pages of a Parquet file, for what DuckDB cannot read or write by itself. */
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { BinaryFile } from '../binary-files/binary-file';
import { readBinaryFile } from '../binary-files/binary-file';
import { ByteReader } from '../binary-files/byte-reader';
import type { DataFile } from '../format';
import type { ThriftStruct } from './compact-thrift';
import { CompactEditor, structsAt } from './compact-thrift';
import { footerBytes } from './footer';

// Field ids of parquet.thrift.
const FILE = { rowGroups: 4 };
const ROW_GROUP = { columns: 1, offset: 5, storedSize: 6 };
const CHUNK = { offset: 2, metadata: 3, pageIndexes: [4, 5, 6, 7] };
export const COLUMN = {
  type: 1,
  codec: 4,
  size: 6,
  storedSize: 7,
  dataOffset: 9,
  indexOffset: 10,
  dictionaryOffset: 11,
  statistics: 12,
  bloomFilter: [14, 15],
};
export const PAGE = { type: 1, size: 2, storedSize: 3, checksum: 4, version1: 5, version2: 8 };
export const DICTIONARY_PAGE = 2;

const MAGIC = Buffer.from('PAR1');

export interface Page {
  readonly stored: Buffer;
  /** Its length when decompressed. */
  readonly size: number;
}

export type PageChange = (page: Page, header: ThriftStruct) => Promise<Page>;

/** Says how the pages of a column chunk change, if they do. `leaf` counts the schema's columns that are not nested. */
export type ColumnChange = (column: ThriftStruct, leaf: number) => PageChange | undefined;

/** The new file has no Bloom filters and no page indexes. `plan` and what it gives may edit the footer. */
export async function rewriteParquet(
  source: DataFile,
  target: string,
  signal: AbortSignal,
  plan: (footer: CompactEditor, metadata: ThriftStruct) => ColumnChange,
): Promise<void> {
  const pieces = readBinaryFile(source, async function* (file) {
    const footer = new CompactEditor(await footerBytes(source));
    const metadata = footer.struct();
    const changeOf = plan(footer, metadata);
    yield MAGIC;
    let end = MAGIC.length;
    for (const rowGroup of structsAt(metadata, FILE.rowGroups)) {
      const start = end;
      for (const [leaf, chunk] of structsAt(rowGroup, ROW_GROUP.columns).entries()) {
        signal.throwIfAborted();
        const column = chunk.get(CHUNK.metadata) as ThriftStruct;
        footer.set(chunk, CHUNK.offset, end);
        footer.remove(chunk, ...CHUNK.pageIndexes);
        end = yield* rewriteColumn(file, column, footer, end, changeOf(column, leaf));
      }
      footer.set(rowGroup, ROW_GROUP.offset, start);
      footer.set(rowGroup, ROW_GROUP.storedSize, end - start);
    }
    const [edited, length] = [footer.edited(), Buffer.alloc(4)];
    length.writeUInt32LE(edited.length);
    yield Buffer.concat([edited, length, MAGIC]);
  });
  await pipeline(pieces, createWriteStream(target));
}

/** Gives a column's pages, which are to lie at `start`, and returns where they end. */
async function* rewriteColumn(
  file: BinaryFile,
  column: ThriftStruct,
  footer: CompactEditor,
  start: number,
  change?: PageChange,
): AsyncGenerator<Buffer, number> {
  const number = (id: number): number => (column.get(id) ?? 0) as number;
  const first = Math.min(number(COLUMN.dictionaryOffset) || Infinity, number(COLUMN.dataOffset));
  const input = new ByteReader(await file.readAt(first, number(COLUMN.storedSize)));
  let [end, dataOffset, size] = [start, start, 0];
  while (input.remaining > 0) {
    const editor = new CompactEditor(input.bytes.subarray(input.position));
    const header = editor.struct();
    input.skip(editor.position);
    let page: Page = {
      stored: input.take(header.get(PAGE.storedSize) as number),
      size: header.get(PAGE.size) as number,
    };
    if (change) {
      page = await change(page, header);
      editor.set(header, PAGE.size, page.size);
      editor.set(header, PAGE.storedSize, page.stored.length);
      editor.remove(header, PAGE.checksum);
    }
    const edited = editor.edited();
    yield* [edited, page.stored];
    end += edited.length + page.stored.length;
    size += edited.length + page.size;
    if (header.get(PAGE.type) === DICTIONARY_PAGE && column.has(COLUMN.dictionaryOffset)) dataOffset = end;
  }
  footer.set(column, COLUMN.size, size);
  footer.set(column, COLUMN.storedSize, end - start);
  footer.set(column, COLUMN.dictionaryOffset, start);
  footer.set(column, COLUMN.dataOffset, dataOffset);
  footer.remove(column, COLUMN.indexOffset, ...COLUMN.bloomFilter);
  return end;
}
