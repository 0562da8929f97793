/** Changes the pages of a Parquet file, for what DuckDB cannot read or write by itself. */
import type { DataFile } from '../../store/data-file';
import { writeLocalFile } from '../../store/local-disk';
import type { BinaryFile } from '../binary-files/binary-file';
import { readBinaryFile } from '../binary-files/binary-file';
import { ByteReader } from '../binary-files/byte-reader';
import type { ThriftStruct } from './compact-thrift';
import { CompactEditor, structsAt } from './compact-thrift';
import { footerBytes } from './footer';
import { CHUNK, COLUMN, DICTIONARY_PAGE, FILE, PAGE, ROW_GROUP } from './thrift-ids';

const MAGIC = Buffer.from('PAR1');
/** Compression runs on Node's four pool threads, so several column chunks are changed at once. */
const CHUNKS_AT_ONCE = 8;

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
    const rowGroups = structsAt(metadata, FILE.rowGroups);
    const waiting = rowGroups.flatMap((rowGroup) => [...structsAt(rowGroup, ROW_GROUP.columns).entries()]).values();
    const started: Promise<ChangedPage[]>[] = [];
    const startNext = (): void => {
      const next = waiting.next();
      if (next.done) return;
      const [leaf, chunk] = next.value;
      const column = chunk.get(CHUNK.metadata) as ThriftStruct;
      const pages = changedPages(file, column, changeOf(column, leaf));
      // A failure is reported later, when this chunk is written.
      pages.catch(() => undefined);
      started.push(pages);
    };
    for (let count = 0; count < CHUNKS_AT_ONCE; count++) startNext();

    yield MAGIC;
    let end = MAGIC.length;
    for (const rowGroup of rowGroups) {
      const start = end;
      for (const chunk of structsAt(rowGroup, ROW_GROUP.columns)) {
        signal.throwIfAborted();
        const pages = (await started.shift()) ?? [];
        startNext();
        footer.set(chunk, CHUNK.offset, end);
        footer.remove(chunk, ...CHUNK.pageIndexes);
        end = placeColumn(chunk.get(CHUNK.metadata) as ThriftStruct, pages, end, footer);
        for (const { header, stored } of pages) yield* [header, stored];
      }
      footer.set(rowGroup, ROW_GROUP.offset, start);
      footer.set(rowGroup, ROW_GROUP.storedSize, end - start);
    }
    const [edited, length] = [footer.edited(), Buffer.alloc(4)];
    length.writeUInt32LE(edited.length);
    yield Buffer.concat([edited, length, MAGIC]);
  });
  await writeLocalFile(target, pieces);
}

interface ChangedPage extends Page {
  readonly header: Buffer;
  readonly isDictionary: boolean;
}

async function changedPages(file: BinaryFile, column: ThriftStruct, change?: PageChange): Promise<ChangedPage[]> {
  const number = (id: number): number => (column.get(id) ?? 0) as number;
  const first = Math.min(number(COLUMN.dictionaryOffset) || Infinity, number(COLUMN.dataOffset));
  const input = new ByteReader(await file.readAt(first, number(COLUMN.storedSize)));
  const pages: ChangedPage[] = [];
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
    pages.push({ ...page, header: editor.edited(), isDictionary: header.get(PAGE.type) === DICTIONARY_PAGE });
  }
  return pages;
}

/** Records in the footer that a column's pages lie at `start`, and returns where they end. */
function placeColumn(
  column: ThriftStruct,
  pages: readonly ChangedPage[],
  start: number,
  footer: CompactEditor,
): number {
  let [end, dataOffset, size] = [start, start, 0];
  for (const page of pages) {
    end += page.header.length + page.stored.length;
    size += page.header.length + page.size;
    if (page.isDictionary && column.has(COLUMN.dictionaryOffset)) dataOffset = end;
  }
  footer.set(column, COLUMN.size, size);
  footer.set(column, COLUMN.storedSize, end - start);
  footer.set(column, COLUMN.dictionaryOffset, start);
  footer.set(column, COLUMN.dataOffset, dataOffset);
  footer.remove(column, COLUMN.indexOffset, ...COLUMN.bloomFilter);
  return end;
}
