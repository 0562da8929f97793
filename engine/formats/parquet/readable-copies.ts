import path from 'node:path';
import type { Statement } from '../../base/statement';
import type { DataFile } from '../../store/data-file';
import { scratchFolder } from '../../store/spill-folders';
import type { CodecLoader } from '../binary-files/block-codecs';
import { lz4Codec, lzoCodec } from '../binary-files/block-codecs';
import { unframe } from '../hadoop-frames';
import type { CompactEditor, ThriftStruct } from './compact-thrift';
import { structAt, structsAt } from './compact-thrift';
import type { ColumnChange, Page } from './rewrite';
import { rewriteParquet } from './rewrite';
import { COLUMN, ELEMENT, FILE, IS_ADJUSTED_TO_UTC, LOGICAL, PAGE, TIME_UNIT, UNITS } from './thrift-ids';

// Field ids and codecs of parquet.thrift.
const VERSION_2 = { definitionBytes: 5, repetitionBytes: 6, isCompressed: 7 };
const UNCOMPRESSED = 0;
const CODECS = new Map<number, CodecLoader>([
  [3, lzoCodec],
  [5, lz4Codec],
]);

/**
 * Copies of files that DuckDB cannot read as they are, which last as long as the statement. Pages in Hadoop's framing of
 * LZ4 or LZO, which Spark writes, are unpacked. Instants in nanoseconds become wall times, of which DuckDB keeps every digit.
 */
export async function readableCopies(files: readonly DataFile[], statement: Statement): Promise<DataFile[]> {
  const folder = await scratchFolder(statement);
  const copies: DataFile[] = [];
  for (const [index, file] of files.entries()) {
    const copy = path.join(folder, `${index}-${path.basename(file.path).slice(-200)}`);
    await rewriteParquet(file, copy, statement.signal, makeReadable);
    copies.push({ ...file, path: copy });
  }
  return copies;
}

function makeReadable(footer: CompactEditor, metadata: ThriftStruct): ColumnChange {
  for (const element of structsAt(metadata, FILE.schema)) {
    const timestamp = structAt(structAt(element, ELEMENT.logicalType), LOGICAL.timestamp);
    if (timestamp && structAt(timestamp, TIME_UNIT)?.has(UNITS.nanos)) footer.put(timestamp, IS_ADJUSTED_TO_UTC, false);
  }
  return (column) => {
    const load = CODECS.get(column.get(COLUMN.codec) as number);
    if (!load) return undefined;
    footer.set(column, COLUMN.codec, UNCOMPRESSED);
    return async (page, header) => ({ ...page, stored: await unpackPage(page, header, load) });
  };
}

/** A page of version 2 keeps its levels in front, not compressed. */
async function unpackPage({ stored, size: pageSize }: Page, header: ThriftStruct, load: CodecLoader): Promise<Buffer> {
  const version2 = header.get(PAGE.version2) as ThriftStruct | undefined;
  if (version2?.get(VERSION_2.isCompressed) === false) return stored;
  const bytesOf = (id: number): number => (version2?.get(id) ?? 0) as number;
  const levels = bytesOf(VERSION_2.definitionBytes) + bytesOf(VERSION_2.repetitionBytes);
  const size = pageSize - levels;
  const packed = stored.subarray(levels);
  // Some writers left out the framing. A frame starts with a length, which is never more than the page's.
  const isFramed = packed.length >= 8 && packed.readUInt32BE(0) <= size && packed.readUInt32BE(4) <= packed.length - 8;
  const parts = [stored.subarray(0, levels)];
  if (isFramed) for await (const block of unframe([packed], load)) parts.push(block);
  else if (size > 0) parts.push(await (await load()).decompress(packed, size));
  const page = Buffer.concat(parts);
  if (page.length !== levels + size) throw new Error('one of its pages is damaged');
  return page;
}
