import type { DCtx } from 'zstd-napi/binding';
import { damaged } from './byte-reader';

const PIECE_BYTES = 128 * 1024;
/** By default the library refuses a frame whose window is over 128 MB, which `zstd --long=30` may write. */
const MAX_WINDOW_LOG = 30;

/** Decompresses a series of frames, and checks their checksums. However small the input, output comes in small pieces. */
export class ZstdDecoder {
  #isInFrame = false;

  private constructor(
    private readonly context: DCtx,
    /** Forgets a frame that was not read to its end. */
    readonly reset: () => void,
  ) {}

  static async create(): Promise<ZstdDecoder> {
    const { DCtx, DParameter, ResetDirective } = await import('zstd-napi/binding');
    const context = new DCtx();
    context.setParameter(DParameter.windowLogMax, MAX_WINDOW_LOG);
    return new ZstdDecoder(context, () => context.reset(ResetDirective.sessionOnly));
  }

  /** The contents of the next bytes, which may stop anywhere in a frame. */
  *decode(input: Buffer, pieceBytes = PIECE_BYTES): Generator<Buffer> {
    for (let mayHaveMore = false; input.length > 0 || mayHaveMore;) {
      const piece = Buffer.allocUnsafe(pieceBytes);
      const [wanted, produced, consumed] = this.#step(piece, input);
      input = input.subarray(consumed);
      this.#isInFrame = wanted > 0;
      mayHaveMore = this.#isInFrame && produced === piece.length;
      if (produced > 0) yield piece.subarray(0, produced);
    }
  }

  /** Call it when the input has ended. */
  finish(): void {
    if (this.#isInFrame) throw damaged('it ends in the middle of a Zstandard frame');
  }

  #step(output: Buffer, input: Buffer): ReturnType<DCtx['decompressStream']> {
    try {
      return this.context.decompressStream(output, input);
    } catch (error) {
      throw damaged(`a block is not valid Zstandard (${(error as Error).message})`);
    }
  }
}

export async function* decompressZstd(stored: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const decoder = await ZstdDecoder.create();
  for await (const bytes of stored) yield* decoder.decode(bytes);
  decoder.finish();
}

/** A frame for each chunk. No chunks at all make one empty frame. */
export async function* compressZstd(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { compress } = await import('zstd-napi');
  let isEmpty = true;
  for await (const chunk of chunks) {
    isEmpty = false;
    yield compress(chunk);
  }
  if (isEmpty) yield compress(Buffer.alloc(0));
}
