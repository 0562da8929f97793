/**
 * Avro, RCFile and SequenceFile have no footer, so truncation between two blocks shows only against a recorded length.
 */
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { kindOnDisk, statOf } from '../../store/disk';
import { localDisk } from '../../store/local-disk';
import { NO_CODEC, writeBytes } from '../text-files/codecs';
import { overwriteAt, writtenFile } from '../written-files';
import type { BinaryFile } from './binary-file';

const LENGTH_KEY = 'skep.file.length';
const LENGTH_DIGITS = 16;
const NO_LENGTH = '0'.repeat(LENGTH_DIGITS);
/** The entry comes first in the metadata, and so lies within this many bytes. */
const SEARCHED_BYTES = 1024;

/**
 * A metadata entry that `writeWithLength` fills in. It includes the sync marker, since tools copy metadata to other
 * files.
 */
export const lengthEntry = (sync: Buffer): [string, string] => [LENGTH_KEY, `${sync.toString('hex')}:${NO_LENGTH}`];

/** Writes a file whose header has a `lengthEntry`. */
export async function writeWithLength(file: string, chunks: AsyncIterable<Buffer>): Promise<void> {
  await writeBytes(file, NO_CODEC, chunks);
  const at = (await localDisk.readRange(file, 0, SEARCHED_BYTES)).indexOf(`:${NO_LENGTH}`);
  if (at < 0) throw new Error('The header has no place for the length');
  const { size } = await writtenFile(file);
  await overwriteAt(file, at + 1, Buffer.from(String(size).padStart(LENGTH_DIGITS, '0')));
}

/** Throws if the header, or the checksum file that Hadoop leaves beside it, shows that the file was once longer. */
export async function checkWhole(
  file: BinaryFile,
  { metadata, sync }: { metadata: ReadonlyMap<string, string>; sync: Buffer },
): Promise<void> {
  const [owner, length] = metadata.get(LENGTH_KEY)?.split(':') ?? [];
  if (owner === sync.toString('hex') && file.size < Number(length)) {
    throw new Error(`it is cut short, as it has ${file.size} of the ${Number(length)} bytes that were written`);
  }
  const sidecar = path.join(path.dirname(file.path), `.${path.basename(file.path)}.crc`);
  // The listing has not checked this file, and a symbolic link could lead to one of the server's own files.
  const isPlain = statOf(sidecar)?.nlink === 1 && kindOnDisk(sidecar) === 'file';
  const sums = isPlain ? await buffer(localDisk.read(sidecar)).catch(() => undefined) : undefined;
  if (sums && (await describesLongerFile(sums, file))) {
    throw new Error(`it is cut short or damaged, as its end does not match the checksums in ${path.basename(sidecar)}`);
  }
}

const SUMS_MAGIC = 'crc\0';
const SUMS_START = 8;
const MAX_SUMMED_BYTES = 2 ** 20;

/** After its magic and a number of bytes, the file has the CRC-32 of each run of that many bytes. */
async function describesLongerFile(sums: Buffer, file: BinaryFile): Promise<boolean> {
  if (sums.length < SUMS_START || sums.toString('latin1', 0, 4) !== SUMS_MAGIC) return false;
  const runBytes = sums.readUInt32BE(4);
  if (runBytes === 0 || runBytes > MAX_SUMMED_BYTES) return false;
  const [summed, runs] = [Math.floor((sums.length - SUMS_START) / 4), Math.ceil(file.size / runBytes)];
  if (summed < runs) return false;
  const matches = async (run: number): Promise<boolean> => {
    const bytes = await file.readAt(run * runBytes, Math.min(runBytes, file.size - run * runBytes));
    return crc32(bytes) === sums.readUInt32BE(SUMS_START + run * 4);
  };
  const isOfAnotherFile = runs > 1 && !(await matches(0));
  return !isOfAnotherFile && (summed > runs || !(await matches(runs - 1)));
}
