/** What RCFile has taken over from SequenceFile: the end of the header, and the markers between records. */
import { randomBytes } from 'node:crypto';
import type { BinaryFile } from '../binary-files/binary-file';
import type { BlockCodec } from '../binary-files/block-codecs';
import type { ByteReader } from '../binary-files/byte-reader';
import { damaged } from '../binary-files/byte-reader';
import { ByteWriter } from '../binary-files/byte-writer';
import { checkWhole, lengthEntry } from '../binary-files/whole-files';
import type { ByteRange } from '../threads/file-parts';
import type { OutputCodec } from './codecs';
import { codecOfClass } from './codecs';

export const SEQUENCE_MAGIC = 'SEQ\x06';
export const MAX_HEADER_BYTES = 2 ** 20;
/** A sync marker and the lengths that start a record fit in this. */
export const RECORD_START_BYTES = 64;

const SYNC_BYTES = 16;
/** In place of a record's length, this announces a sync marker. */
const SYNC_ESCAPE = -1;

export interface Header {
  readonly codec?: BlockCodec;
  readonly metadata: ReadonlyMap<string, string>;
  readonly sync: Buffer;
}

export const readText = (input: ByteReader): string => input.take(input.hadoopNumber()).toString();

export function writeText(output: ByteWriter, text: string): void {
  output.hadoopNumber(Buffer.byteLength(text));
  output.text(text);
}

export async function readMagic(file: BinaryFile): Promise<string> {
  await file.prefetch(MAX_HEADER_BYTES);
  return file.take(Math.min(SEQUENCE_MAGIC.length, file.remaining)).toString('latin1');
}

/** What follows the flags. */
export async function readHeaderEnd(input: ByteReader, isCompressed: boolean): Promise<Header> {
  const codec = isCompressed ? await codecOfClass(readText(input)) : undefined;
  const metadata = new Map<string, string>();
  for (let left = input.int32(); left > 0; left--) metadata.set(readText(input), readText(input));
  return { codec, metadata, sync: Buffer.from(input.take(SYNC_BYTES)) };
}

/** Gives the sync marker. */
export function writeHeaderEnd(
  output: ByteWriter,
  codec: OutputCodec | undefined,
  metadata: Record<string, string>,
): Buffer {
  if (codec) writeText(output, codec.className);
  const sync = randomBytes(SYNC_BYTES);
  const entries = [lengthEntry(sync), ...Object.entries(metadata)];
  output.int32(entries.length);
  for (const text of entries.flat()) writeText(output, text);
  output.append(sync);
  return sync;
}

/** Passes the sync marker if one comes next, and tells whether one did. */
export function passSync(input: ByteReader, { sync }: Header): boolean {
  if (input.remaining < 4 || input.bytes.readInt32BE(input.position) !== SYNC_ESCAPE) return false;
  input.skip(4);
  if (!input.take(SYNC_BYTES).equals(sync)) throw damaged('a sync marker differs from the first');
  return true;
}

/** Moves to where a part's records begin, and tells whether it has any. */
export async function enterPart(file: BinaryFile, header: Header, range: ByteRange): Promise<boolean> {
  if (range.start === 0) await checkWhole(file, header);
  const marker = new ByteWriter();
  writeSync(marker, header.sync);
  return file.enterPart(range, marker.written);
}

/** Whether the sync marker that was just passed begins the next part. */
export const hasLeftPart = (file: BinaryFile, { end }: ByteRange): boolean => file.offset - SYNC_BYTES - 4 >= end;

export function writeSync(output: ByteWriter, sync: Buffer): void {
  output.int32(SYNC_ESCAPE);
  output.append(sync);
}
