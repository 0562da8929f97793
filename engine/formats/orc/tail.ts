import type { BinaryFile } from '../binary-files/binary-file';
import { damaged } from '../binary-files/byte-reader';
import { UnsupportedFile } from '../file-cache';
import type { Footer, PostScript } from './messages';
import { COMPRESSIONS, decodeMessage, MAGIC } from './messages';
import type { StoredColumn } from './schema';
import { storedColumns } from './schema';
import type { Compression } from './streams';
import { BLOCK_BYTES, CODECS, InputStream, MAX_BLOCK_BYTES } from './streams';

/** Enough for the whole tail of most files. */
const LIKELY_TAIL_BYTES = 16 * 1024;

/** What the end of a file says about the rest. */
export interface Tail {
  readonly footer: Footer;
  readonly columns: readonly StoredColumn[];
  readonly compression?: Compression;
}

export async function readTail(file: BinaryFile): Promise<Tail> {
  const endSize = Math.min(file.size, LIKELY_TAIL_BYTES);
  const end = await file.readAt(file.size - endSize, endSize);
  const scriptStart = endSize - 1 - end[endSize - 1];
  const script = postScriptOf(end.subarray(Math.max(0, scriptStart), -1));
  // The first version of the format has its magic only at the start.
  if (script?.magic !== MAGIC) {
    const start = await file.readAt(0, Math.min(file.size, MAGIC.length));
    if (start.toString() !== MAGIC) throw new Error('it is not an ORC file');
  }
  if (!script?.footerLength || scriptStart < 0) throw new Error('it is cut short or damaged, as it has no ORC footer');
  if (script.version[0] > 0)
    throw new UnsupportedFile(`it has version ${script.version.join('.')} of ORC, and Skep reads 0.11 and 0.12`);

  const compression = await compressionOf(script);
  const footerStart = scriptStart - script.footerLength;
  const stored =
    footerStart >= 0
      ? end.subarray(footerStart, scriptStart)
      : await file.readAt(file.size - endSize + footerStart, script.footerLength);
  const footer = decodeMessage('Footer', new InputStream(stored, compression).rest());
  if (footer.encryption?.length) throw new UnsupportedFile('it has encrypted columns');
  if (footer.stripes.reduce((sum, stripe) => sum + stripe.numberOfRows, 0) !== footer.numberOfRows) {
    throw damaged('its stripes do not add up to its number of rows');
  }
  return { footer, columns: storedColumns(footer.types), compression };
}

function postScriptOf(bytes: Buffer): PostScript | undefined {
  try {
    return decodeMessage('PostScript', bytes);
  } catch {
    return undefined;
  }
}

async function compressionOf({ compression, compressionBlockSize }: PostScript): Promise<Compression | undefined> {
  const name = COMPRESSIONS.at(compression) ?? `codec number ${compression}`;
  if (name === 'none') return undefined;
  const load = CODECS.get(name);
  if (!load) throw new UnsupportedFile(`it is compressed with ${name}, which Skep does not have for ORC`);
  return { codec: await load(), blockSize: Math.min(compressionBlockSize || BLOCK_BYTES, MAX_BLOCK_BYTES) };
}
