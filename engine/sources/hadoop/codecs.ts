import { hiveCompressOutput, hiveOutputCodec } from '../../settings/definitions/formats';
import type { Settings } from '../../settings/settings';
import type { BlockCodec, CodecLoader, Compress } from '../binary-files/block-codecs';
import * as codecs from '../binary-files/block-codecs';
import { ByteReader, damaged } from '../binary-files/byte-reader';
import { ByteWriter } from '../binary-files/byte-writer';

const PACKAGE = 'org.apache.hadoop.io.compress';
/** Well within the buffers of Hadoop's readers. */
const FRAME_BYTES = 64 * 1024;

/** Hadoop's frames for codecs that have none: the size of the contents, and then blocks that each follow their own. */
function framed(load: CodecLoader<Buffer>): CodecLoader {
  return async () => {
    const { decompress, compress } = await load();
    return {
      decompress(stored, limit) {
        const [input, output] = [new ByteReader(stored), new ByteWriter()];
        while (input.remaining > 0) {
          const end = output.length + (input.int32() >>> 0);
          if (end > limit) throw damaged('a compressed block holds more than it may');
          while (output.length < end) output.append(decompress(input.take(input.int32()), end - output.length));
        }
        return output.written;
      },
      compress: compress && ((bytes) => compressFrames(bytes, compress)),
    };
  };
}

async function compressFrames(bytes: Buffer, compress: Compress): Promise<Buffer> {
  const output = new ByteWriter();
  if (bytes.length === 0) output.int32(0);
  for (let start = 0; start < bytes.length; start += FRAME_BYTES) {
    const contents = bytes.subarray(start, start + FRAME_BYTES);
    const block = await compress(contents);
    output.int32(contents.length);
    output.int32(block.length);
    output.append(block);
  }
  return output.written;
}

/** By the last part of their class names. */
const CODECS = new Map<string, CodecLoader>([
  ['DefaultCodec', codecs.deflateCodec],
  ['DeflateCodec', codecs.deflateCodec],
  ['GzipCodec', codecs.gzipCodec],
  ['SnappyCodec', framed(codecs.snappyCodec)],
  ['Lz4Codec', framed(codecs.lz4Codec)],
  ['ZStandardCodec', codecs.zstdCodec],
  ['BZip2Codec', codecs.bzip2Codec],
  ['LzoCodec', framed(codecs.lzoCodec)],
]);
const WRITABLE = ['DefaultCodec', 'DeflateCodec', 'GzipCodec', 'SnappyCodec', 'Lz4Codec', 'ZStandardCodec'];

export const simpleName = (className: string): string => className.slice(className.lastIndexOf('.') + 1);

export function codecOfClass(className: string): Promise<BlockCodec> {
  const load = CODECS.get(simpleName(className));
  if (!load) throw new Error(`it is compressed with ${className.slice(0, 200)}, which Skep does not have`);
  return load();
}

export interface OutputCodec {
  readonly className: string;
  readonly compress: Compress;
}

export async function outputCodec(settings: Settings): Promise<OutputCodec | undefined> {
  if (!settings.get(hiveCompressOutput)) return undefined;
  const name = simpleName(settings.get(hiveOutputCodec));
  const compress = (await CODECS.get(name)?.())?.compress;
  if (!compress) throw codecs.cannotWriteWith(name, WRITABLE);
  return { className: `${PACKAGE}.${name}`, compress };
}
