import { readSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { open } from 'node:fs/promises';
import { tooLargeToHold } from '../../base/limits';
import { maxDecompressedSize } from '../../base/settings/definitions/limits';
import { Settings } from '../../base/settings/settings';
import type { DataFile } from '../../store/data-file';
import { readFailure } from '../file-cache';
import type { ByteRange } from '../threads/file-parts';
import type { BlockCodec } from './block-codecs';
import { isTooLong } from './block-codecs';
import { ByteReader, NO_BYTES } from './byte-reader';

const WINDOW_BYTES = 2 ** 20;

const cutShort = (): Error => new Error('it is cut short or damaged, as it ends before the data that it announces');

/** An open file, read through a window in memory. Every length is checked against the file's size before it is used. */
export class BinaryFile extends ByteReader {
  /** Where in the file the window ends. */
  #offset = 0;

  constructor(
    private readonly handle: FileHandle,
    readonly path: string,
    readonly size: number,
    /** The limit on a block's size, for formats that declare none. */
    readonly maxBlockBytes: number,
  ) {
    super();
  }

  get atEnd(): boolean {
    return this.remaining === 0 && this.#offset === this.size;
  }

  /** Where in the file the next byte lies. */
  get offset(): number {
    return this.#offset - this.remaining;
  }

  /**
   * Moves from the end of the header to the first sync marker in a part, where its blocks begin. A part may have none.
   */
  async enterPart({ start, end }: ByteRange, marker: Buffer): Promise<boolean> {
    if (start === 0) return true;
    this.pass(Math.max(0, start - this.offset));
    while (this.offset < end) {
      await this.prefetch(marker.length);
      if (this.remaining < marker.length) break;
      const found = this.bytes.indexOf(marker, this.position);
      this.position = found >= 0 ? found : this.end - marker.length + 1;
      if (found >= 0) return this.offset < end;
    }
    return false;
  }

  async readAt(offset: number, length: number, before = NO_BYTES): Promise<Buffer> {
    if (!(offset >= 0 && length >= 0 && offset + length <= this.size)) throw cutShort();
    const bytes = Buffer.allocUnsafe(before.length + length);
    before.copy(bytes);
    for (let done = 0; done < length;) {
      const { bytesRead } = await this.handle.read(
        bytes,
        before.length + done,
        Math.min(length - done, 2 ** 30),
        offset + done,
      );
      if (bytesRead === 0) throw cutShort();
      done += bytesRead;
    }
    return bytes;
  }

  /** Reads into the start of a buffer, synchronously. */
  readInto(target: Buffer, offset: number, length: number): void {
    for (let done = 0; done < length;) {
      const bytesRead = readSync(this.handle.fd, target, done, length - done, offset + done);
      if (bytesRead === 0) throw cutShort();
      done += bytesRead;
    }
  }

  /** Brings this many bytes into the window, or as many as are left. */
  async prefetch(length: number): Promise<void> {
    const size = Math.min(Math.max(length - this.remaining, WINDOW_BYTES), this.size - this.#offset);
    if (this.remaining >= length || size === 0) return;
    this.reset(await this.readAt(this.#offset, size, this.take(this.remaining)));
    this.#offset += size;
  }

  /** Like `take`, for bytes that may lie beyond the window. */
  async load(length: number): Promise<Buffer> {
    this.#checkLeft(length);
    await this.prefetch(length);
    return this.take(length);
  }

  /** Like `skip`, for bytes that may lie beyond the window. They are not read. */
  pass(length: number): void {
    this.#checkLeft(length);
    const inWindow = Math.min(length, this.remaining);
    this.skip(inWindow);
    this.#offset += length - inWindow;
  }

  async decompress(stored: Buffer, codec: BlockCodec): Promise<Buffer> {
    try {
      return await codec.decompress(stored, this.maxBlockBytes);
    } catch (error) {
      throw isTooLong(error) ? tooLargeToHold(this.path, this.maxBlockBytes) : error;
    }
  }

  #checkLeft(length: number): void {
    if (!(length >= 0 && length <= this.remaining + this.size - this.#offset)) throw cutShort();
  }
}

/** Keeps a file open while it is decoded, and turns every failure into an error that names it. */
export async function* readBinaryFile<T>(
  { path, size }: DataFile,
  decode: (file: BinaryFile) => AsyncIterable<T>,
  settings = new Settings(),
): AsyncGenerator<T> {
  let handle: FileHandle | undefined;
  try {
    handle = await open(path);
    yield* decode(new BinaryFile(handle, path, size, settings.get(maxDecompressedSize)));
  } catch (error) {
    throw readFailure(error, path);
  } finally {
    await handle?.close();
  }
}

/** `readBinaryFile` for a reader that returns a single value. */
export async function inspectBinaryFile<T>(file: DataFile, inspect: (file: BinaryFile) => Promise<T>): Promise<T> {
  const answers = readBinaryFile(file, async function* (opened) {
    yield await inspect(opened);
  });
  const { value } = await answers.next();
  await answers.return(undefined);
  return value as T;
}
