import type { Duplex } from 'node:stream';

/** How far the socket is read ahead of what was asked for. Reading on is how a dropped connection is noticed. */
const READ_AHEAD_BYTES = 65536;

/** A peer that sends a byte at a time must not cost an object for each. */
const MOST_PIECES = 256;

const NO_BYTES = Buffer.alloc(0);

export class SocketClosed extends Error {}

/** Turns a socket's events into reads of a given length, one at a time. */
export class SocketReader {
  /** The unread bytes are `#buffer[#start..#end]`. What lies before them may be in use, and is never written again. */
  #buffer: Buffer = NO_BYTES;
  #start = 0;
  #end = 0;
  /** Later buffers, kept apart until there are enough bytes for the pending read. */
  readonly #arrived: Buffer[] = [];
  #arrivedBytes = 0;
  #wanted = 0;
  #closed?: SocketClosed;
  #wake?: () => void;

  constructor(private readonly socket: Duplex) {
    const close = (error?: Error): void => {
      this.#closed ??= new SocketClosed(error?.message ?? 'The connection was closed.');
      this.#wake?.();
    };
    socket.on('data', (bytes: Buffer) => this.#add(bytes));
    socket.on('error', close);
    socket.on('close', () => close());
  }

  /** All unread bytes, once there are at least `length`. They stay unread. */
  async peek(length: number): Promise<Buffer> {
    while (this.#lacks(length)) await this.#arrival();
    return this.#buffer.subarray(this.#start, this.#end);
  }

  async read(length: number): Promise<Buffer> {
    while (this.#lacks(length)) await this.#arrival();
    return this.take(length) as Buffer;
  }

  /** Reads bytes that have come already. */
  take(length: number): Buffer | undefined {
    if (this.#end - this.#start < length) return undefined;
    const bytes = this.#buffer.subarray(this.#start, (this.#start += length));
    if (this.#start === this.#end) {
      this.#buffer = NO_BYTES;
      this.#start = this.#end = 0;
    }
    return bytes;
  }

  /** Drops all that comes until the peer closes, or for so long. */
  async discardRest(milliseconds: number): Promise<void> {
    const deadline = setTimeout(() => this.socket.destroy(), milliseconds);
    this.socket.removeAllListeners('data').resume();
    while (!this.#closed) await new Promise<void>((resolve) => (this.#wake = resolve));
    clearTimeout(deadline);
  }

  /**
   * Whether fewer than `length` bytes have arrived. It also records `length`, so the reader wakes only for that many.
   */
  #lacks(length: number): boolean {
    this.#wanted = this.#end - this.#start < length ? length : 0;
    return this.#wanted > 0;
  }

  #arrival(): Promise<void> {
    if (this.#closed) throw this.#closed;
    if (!this.socket.readableFlowing) this.socket.resume();
    return new Promise((resolve) => (this.#wake = resolve));
  }

  #add(bytes: Buffer): void {
    // Memory grows with the bytes received, not with the length that the peer announced.
    this.#arrived.push(bytes);
    this.#arrivedBytes += bytes.length;
    if (this.#end - this.#start + this.#arrivedBytes < this.#wanted && this.#arrived.length < MOST_PIECES) return;
    this.#gather();
    const unread = this.#end - this.#start;
    if (unread >= this.#wanted) this.#wake?.();
    if (unread > this.#wanted + READ_AHEAD_BYTES) this.socket.pause();
  }

  /** Puts what has arrived behind the unread bytes. A large message is thus copied once, when it is whole. */
  #gather(): void {
    const [pieces, unread] = [this.#arrived.splice(0), this.#end - this.#start];
    if (unread === 0 && pieces.length === 1) {
      [this.#buffer, this.#start, this.#end] = [pieces[0], 0, pieces[0].length];
    } else {
      if (this.#end + this.#arrivedBytes > this.#buffer.length) {
        const grown = Buffer.allocUnsafe(2 * unread + this.#arrivedBytes);
        this.#buffer.copy(grown, 0, this.#start, this.#end);
        [this.#buffer, this.#start, this.#end] = [grown, 0, unread];
      }
      for (const piece of pieces) this.#end += piece.copy(this.#buffer, this.#end);
    }
    this.#arrivedBytes = 0;
  }
}
