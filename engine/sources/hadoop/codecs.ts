import { hiveCompressOutput, hiveOutputCodec } from '../../settings/definitions/formats';
import type { Settings } from '../../settings/settings';
import type { BlockCodec, CodecLoader, Compress } from '../binary-files/block-codecs';
import * as codecs from '../binary-files/block-codecs';
import { frame, unframe } from '../hadoop-frames';

const PACKAGE = 'org.apache.hadoop.io.compress';

function framed(load: CodecLoader): CodecLoader {
  return async () => ({
    decompress: (stored, limit) => codecs.collect(unframe([stored], load), limit),
    compress: (await load()).compress && ((bytes) => codecs.collect(frame([bytes], load), Infinity)),
  });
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
