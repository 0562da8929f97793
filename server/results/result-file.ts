import { randomUUID } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { open, unlink } from 'node:fs/promises';
import path from 'node:path';
import { byteLength } from '../transport/framing';

/** A file that is appended to. It has no name, so not even a killed server leaves it behind. */
export class ResultFile {
  #length = 0;

  private constructor(private readonly handle: FileHandle) {}

  static async open(folder: string): Promise<ResultFile> {
    const name = path.join(folder, `skep-result-${randomUUID()}`);
    const handle = await open(name, 'wx+', 0o600);
    await unlink(name);
    return new ResultFile(handle);
  }

  get length(): number {
    return this.#length;
  }

  async append(buffers: readonly Uint8Array[]): Promise<void> {
    const filled = buffers.filter(({ length }) => length > 0);
    if (filled.length === 0) return;
    const { bytesWritten } = await this.handle.writev(filled, this.#length);
    if (bytesWritten !== byteLength(filled)) throw new Error('the temporary folder is full');
    this.#length += bytesWritten;
  }

  async read(buffers: readonly Uint8Array[], position: number): Promise<void> {
    const { bytesRead } = await this.handle.readv(buffers, position);
    if (bytesRead !== byteLength(buffers)) throw new Error('The temporary file of a result ended early');
  }

  /** Frees the disk. Nothing in the file is wanted, so nothing can fail. */
  discard(): Promise<void> {
    return this.handle.close().catch(() => undefined);
  }
}
