import { randomUUID } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { byteLength } from '../transport/framing';

/** A file that is used again keeps its size, so a large one would hold the disk for a small result. */
const MOST_SPARE_BYTES = 512 * 2 ** 20;
const SPARE_MS = 5000;

/**
 * A nameless file that is appended to. Most of what writing costs is the system's finding new pages, so the last file
 * to be released waits a little for the next result to write over it.
 */
export class RewindFile {
  static #spare?: { readonly file: RewindFile; readonly expiry: NodeJS.Timeout };

  /** What lies beyond is left from an earlier result. */
  #length = 0;

  private constructor(private readonly handle: FileHandle) {}

  static async open(): Promise<RewindFile> {
    const spare = this.#takeSpare();
    if (spare) return spare;
    const name = path.join(tmpdir(), `skep-result-${randomUUID()}`);
    const handle = await open(name, 'wx+', 0o600);
    await unlink(name);
    return new RewindFile(handle);
  }

  static #takeSpare(): RewindFile | undefined {
    const spare = this.#spare;
    this.#spare = undefined;
    clearTimeout(spare?.expiry);
    return spare?.file;
  }

  get length(): number {
    return this.#length;
  }

  async append(buffers: readonly Uint8Array[]): Promise<void> {
    const { bytesWritten } = await this.handle.writev(buffers, this.#length);
    if (bytesWritten !== byteLength(buffers)) throw new Error('the temporary folder is full');
    this.#length += bytesWritten;
  }

  async read(buffers: readonly Uint8Array[], position: number): Promise<void> {
    const { bytesRead } = await this.handle.readv(buffers, position);
    if (bytesRead !== byteLength(buffers) || position + bytesRead > this.#length) {
      throw new Error('The temporary file of a result ended early');
    }
  }

  /** Like `discard`, but the next result may get the file. */
  async release(): Promise<void> {
    if (RewindFile.#spare || this.#length > MOST_SPARE_BYTES) return this.discard();
    this.#length = 0;
    const expiry = setTimeout(() => void RewindFile.#takeSpare()?.discard(), SPARE_MS).unref();
    RewindFile.#spare = { file: this, expiry };
  }

  /** Frees the disk now. Nothing in the file is wanted, so nothing can fail. */
  discard(): Promise<void> {
    return this.handle.close().catch(() => undefined);
  }
}
