import type { BinaryFile } from '../binary-files/binary-file';
import type { BlockCodec } from '../binary-files/block-codecs';
import { ByteReader, damaged } from '../binary-files/byte-reader';
import { ByteWriter } from '../binary-files/byte-writer';
import { UnsupportedFile } from '../file-cache';
import type { ByteRange } from '../threads/file-parts';
import type { OutputCodec } from './codecs';
import { simpleName } from './codecs';
import * as container from './container';

export type ValueClass = 'Text' | 'BytesWritable';

/** Records that lie in one buffer, each from `bounds[2 * n]` to `bounds[2 * n + 1]`. */
export interface Records {
  readonly bytes: Buffer;
  readonly bounds: number[];
}

/** Compressed records are gathered until they hold this much. */
const GATHERED_BYTES = 64 * 1024;
const BLOCK_BYTES = 2 ** 20;
const EMPTY_KEY_BYTES = 4;

/** The contents of a SequenceFile's values. Like Hive, it ignores the keys. */
export async function* readSequenceFile(file: BinaryFile, range: ByteRange): AsyncGenerator<Records> {
  const magic = await container.readMagic(file);
  if (!magic.startsWith('SEQ')) throw new Error('it is not a SequenceFile');
  if (magic !== container.SEQUENCE_MAGIC)
    throw new UnsupportedFile(`it is a SequenceFile of version ${magic.charCodeAt(3)}, and Skep reads 6`);
  const [, className] = [container.readText(file), container.readText(file)];
  const valueClass = simpleName(className);
  if (valueClass !== 'Text' && valueClass !== 'BytesWritable') {
    throw new Error(`its values are of the class ${className.slice(0, 200)}, and a SerDe needs Text or BytesWritable`);
  }
  const [isCompressed, hasBlocks] = [file.byte() !== 0, file.byte() !== 0];
  const header = await container.readHeaderEnd(file, isCompressed);
  const { codec } = header;

  const value = new ByteReader();
  const withoutLengths = (records: Records): Records => {
    const { bytes, bounds } = records;
    for (let at = 0; at < bounds.length; at += 2) {
      value.reset(bytes, bounds[at], bounds[at + 1]);
      if ((valueClass === 'Text' ? value.hadoopNumber() : value.int32()) !== value.remaining) {
        throw damaged('a value differs in length from its record');
      }
      bounds[at] = value.position;
    }
    return records;
  };
  if (!(await container.enterPart(file, header, range))) return;
  while (!file.atEnd) {
    await file.prefetch(container.RECORD_START_BYTES);
    const hasSync = container.passSync(file, header);
    if (hasSync && container.hasLeftPart(file, range)) return;
    if (codec && hasBlocks) {
      if (!hasSync) throw damaged('a block has no sync marker');
      yield withoutLengths(await readBlock(file, codec));
    } else if (hasSync) continue;
    else if (codec)
      for await (const records of decompressed(file, await readRecords(file), codec)) yield withoutLengths(records);
    else yield withoutLengths(await readRecords(file));
  }
}

/** The next record, and those after it that are in memory already, up to a sync marker. */
async function readRecords(file: BinaryFile): Promise<Records> {
  const bounds: number[] = [];
  do {
    const start = file.position;
    const length = file.int32();
    const keyLength = file.int32();
    if (bounds.length > 0 && (length < 0 || length > file.remaining)) {
      file.position = start;
      break;
    }
    if (keyLength < 0 || keyLength > length) throw damaged('a key is longer than its record');
    if (length > file.remaining) return { bytes: await file.load(length), bounds: [keyLength, length] };
    bounds.push(file.skip(length) + keyLength, file.position);
  } while (file.remaining >= container.RECORD_START_BYTES && bounds.length < 2 ** 13);
  return { bytes: file.bytes, bounds };
}

async function* decompressed(file: BinaryFile, stored: Records, codec: BlockCodec): AsyncGenerator<Records> {
  const output = new ByteWriter();
  for (let at = 0, bounds: number[] = []; at < stored.bounds.length; at += 2) {
    const start = output.length;
    output.append(await file.decompress(stored.bytes.subarray(stored.bounds[at], stored.bounds[at + 1]), codec));
    bounds.push(start, output.length);
    if (output.length < GATHERED_BYTES && at + 2 < stored.bounds.length) continue;
    yield { bytes: output.drain(), bounds };
    bounds = [];
  }
}

/** A count, and four compressed buffers: the keys' lengths, the keys, the values' lengths and the values. */
async function readBlock(file: BinaryFile, codec: BlockCodec): Promise<Records> {
  const count = file.hadoopNumber();
  if (count === 0 && file.atEnd) return { bytes: file.bytes, bounds: [] };
  const buffers: ByteReader[] = [];
  for (const isWanted of [false, false, true, true]) {
    await file.prefetch(container.RECORD_START_BYTES);
    const length = file.hadoopNumber();
    if (isWanted) buffers.push(new ByteReader(await file.decompress(await file.load(length), codec)));
    else file.pass(length);
  }
  const [lengths, values] = buffers;
  const bounds: number[] = [];
  while (lengths.remaining > 0) bounds.push(values.skip(lengths.hadoopNumber()), values.position);
  if (bounds.length !== count * 2 || values.remaining > 0) throw damaged('a block does not hold what it announces');
  return { bytes: values.bytes, bounds };
}

/** As in Hive, each key is an empty BytesWritable. With a codec, whole blocks are compressed. */
export async function* writeSequenceFile(
  batches: AsyncIterable<readonly Buffer[]>,
  valueClass: ValueClass,
  codec?: OutputCodec,
): AsyncGenerator<Buffer> {
  const output = new ByteWriter();
  output.text(container.SEQUENCE_MAGIC);
  for (const name of ['BytesWritable', valueClass]) container.writeText(output, `org.apache.hadoop.io.${name}`);
  output.append(Buffer.alloc(2, codec ? 1 : 0));
  const sync = container.writeHeaderEnd(output, codec, {});
  const writeValue = (target: ByteWriter, contents: Buffer): number => {
    const start = target.length;
    if (valueClass === 'Text') target.hadoopNumber(contents.length);
    else target.int32(contents.length);
    target.append(contents);
    return target.length - start;
  };

  const [lengths, values] = [new ByteWriter(), new ByteWriter()];
  let count = 0;
  const writeBlock = async ({ compress }: OutputCodec): Promise<void> => {
    container.writeSync(output, sync);
    output.hadoopNumber(count);
    for (const buffer of [
      Buffer.alloc(count, EMPTY_KEY_BYTES),
      Buffer.alloc(count * EMPTY_KEY_BYTES),
      lengths.written,
      values.written,
    ]) {
      const compressed = await compress(buffer);
      output.hadoopNumber(compressed.length);
      output.append(compressed);
    }
    count = lengths.length = values.length = 0;
  };

  for await (const batch of batches) {
    if (codec) {
      for (const contents of batch) lengths.hadoopNumber(writeValue(values, contents));
      count += batch.length;
      if (values.length < BLOCK_BYTES) continue;
      await writeBlock(codec);
    } else {
      container.writeSync(output, sync);
      for (const contents of batch) {
        const at = output.reserve(4);
        output.int32(EMPTY_KEY_BYTES);
        output.int32(0);
        const length = EMPTY_KEY_BYTES + writeValue(output, contents);
        output.bytes.writeInt32BE(length, at);
      }
    }
    yield output.drain();
  }
  if (codec && count > 0) await writeBlock(codec);
  yield output.drain();
}
