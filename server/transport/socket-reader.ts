import type { Duplex } from 'node:stream';

/** How far the socket is read ahead of what was asked for. Reading on is how a dropped connection is noticed. */
const READ_AHEAD_BYTES = 65536;

export class SocketClosed extends Error {}

/** Turns a socket's events into reads of a given length, one at a time. */
export class SocketReader {
  /** The unread bytes are `#buffer[#start..#end]`. What lies before them may be in use, and is never written again. */
  #buffer: Buffer = Buffer.alloc(0);
  #start = 0;
  #end = 0;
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
    this.#wanted = length;
    while (this.#end - this.#start < length) {
      if (this.#closed) throw this.#closed;
      this.socket.resume();
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    this.#wanted = 0;
    return this.#buffer.subarray(this.#start, this.#end);
  }

  async read(length: number): Promise<Buffer> {
    const bytes = (await this.peek(length)).subarray(0, length);
    this.#start += length;
    if (this.#start === this.#end) {
      this.#buffer = Buffer.alloc(0);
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

  #add(bytes: Buffer): void {
    const unread = this.#end - this.#start;
    if (unread === 0) {
      this.#buffer = bytes;
    } else if (this.#end + bytes.length <= this.#buffer.length) {
      bytes.copy(this.#buffer, this.#end);
    } else {
      // Memory follows the bytes that came, not the length that the peer announced.
      const grown = Buffer.allocUnsafe(2 * (unread + bytes.length));
      this.#buffer.copy(grown, 0, this.#start, this.#end);
      bytes.copy(grown, unread);
      [this.#buffer, this.#start, this.#end] = [grown, 0, unread];
    }
    this.#end += bytes.length;
    if (unread + bytes.length >= this.#wanted) this.#wake?.();
    if (unread + bytes.length > this.#wanted + READ_AHEAD_BYTES) this.socket.pause();
  }
}
