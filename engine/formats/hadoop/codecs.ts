import { hiveCompressOutput, hiveOutputCodec } from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { BlockCodec, CodecLoader, Compress } from '../binary-files/block-codecs';
import * as codecs from '../binary-files/block-codecs';
import { UnsupportedFile } from '../file-cache';
import { frame, unframe } from '../hadoop-frames';

const PACKAGE = 'org.apache.hadoop.io.compress';

function framed(load: CodecLoader): CodecLoader {
  return async () => ({
    decompress: (stored, limit) => codecs.collect(unframe([stored], load), limit),
    compress: (await load()).compress && ((bytes) => codecs.collect(frame([bytes], load), Infinity)),
  });
}

const GZIP_HEADER_BYTES = 10;

/** Hadoop 3.3 puts two headers before the first column of an RCFile. No deflated data starts like the second. */
const hadoopGzip: CodecLoader = async () => {
  const { compress, decompress } = await codecs.gzipCodec();
  const isDoubled = (block: Buffer): boolean =>
    /^1f8b0800.{12}1f8b/.test(block.toString('hex', 0, GZIP_HEADER_BYTES + 2));
  return {
    compress,
    decompress: (block, limit) => decompress(block.subarray(isDoubled(block) ? GZIP_HEADER_BYTES : 0), limit),
  };
};

/** By the last part of their class names. */
const CODECS = new Map<string, CodecLoader>([
  ['DefaultCodec', codecs.deflateCodec],
  ['DeflateCodec', codecs.deflateCodec],
  ['GzipCodec', hadoopGzip],
  ['SnappyCodec', framed(codecs.snappyCodec)],
  ['Lz4Codec', framed(codecs.lz4Codec)],
  ['ZStandardCodec', codecs.zstdCodec],
  ['BZip2Codec', codecs.bzip2Codec],
  ['LzoCodec', framed(codecs.lzoCodec)],
]);
export const RCFILE_CODECS = ['DefaultCodec', 'DeflateCodec', 'GzipCodec', 'SnappyCodec', 'Lz4Codec', 'ZStandardCodec'];
/** Spark finds no rows in an RCFile with bzip2, even its own, and reports no error. */
export const SEQUENCE_FILE_CODECS = [...RCFILE_CODECS, 'BZip2Codec'];

export const simpleName = (className: string): string => className.slice(className.lastIndexOf('.') + 1);

export function codecOfClass(className: string): Promise<BlockCodec> {
  const load = CODECS.get(simpleName(className));
  if (!load) throw new UnsupportedFile(`it is compressed with ${className.slice(0, 200)}, which Skep does not have`);
  return load();
}

export interface OutputCodec {
  readonly className: string;
  readonly compress: Compress;
}

export async function outputCodec(settings: Settings, writable: readonly string[]): Promise<OutputCodec | undefined> {
  if (!settings.get(hiveCompressOutput)) return undefined;
  const name = simpleName(settings.get(hiveOutputCodec));
  const compress = (await CODECS.get(name)?.())?.compress;
  if (!compress || !writable.includes(name)) throw codecs.cannotWriteWith(name, writable);
  return { className: `${PACKAGE}.${name}`, compress };
}
