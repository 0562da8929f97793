import type { Writable } from 'node:stream';
import { Thrift } from 'thrift';
import { ProtocolError } from './peer';
import type { SocketReader } from './socket-reader';

/** How messages are told apart on a socket. */
export interface Framing {
  read(input: SocketReader, maxBytes: number): Promise<Buffer>;
  wrap(message: readonly Buffer[]): readonly Buffer[];
}

/** After SASL, each message follows its length. */
export const lengthFraming: Framing = {
  async read(input, maxBytes) {
    const length = checkSize((input.take(4) ?? (await input.read(4))).readUInt32BE(), maxBytes);
    return input.take(length) ?? input.read(length);
  },
  wrap(message) {
    const header = Buffer.allocUnsafe(4);
    header.writeUInt32BE(byteLength(message));
    return [header, ...message];
  },
};

/** Without SASL, only its structure says where a message ends. */
export const noFraming: Framing = {
  async read(input, maxBytes) {
    return input.read(await new MessageMeasure(input, maxBytes).message());
  },
  wrap: (message) => message,
};

export const byteLength = (buffers: readonly Uint8Array[]): number =>
  buffers.reduce((sum, { length }) => sum + length, 0);

/** Up to this size, joining a message's buffers costs less than handing them to a stream one by one. */
const JOINED_BYTES = 4000;

/** Writes in one system call, since some clients assume that a header is never split. Waits while the peer lags. */
export async function send(output: Writable, buffers: readonly Buffer[]): Promise<void> {
  const length = byteLength(buffers);
  if (length <= JOINED_BYTES) {
    output.write(Buffer.concat(buffers, length));
  } else {
    output.cork();
    for (const buffer of buffers) output.write(buffer);
    output.uncork();
  }
  if (!output.writableNeedDrain || output.destroyed) return;
  await new Promise<void>((resolve) => {
    const done = (): void => {
      output.off('drain', done).off('close', done);
      resolve();
    };
    output.on('drain', done).on('close', done);
  });
}

export class MessageTooLarge extends ProtocolError {}

export function checkSize(length: number, maxBytes: number): number {
  if (length > maxBytes) throw new MessageTooLarge(`A message of ${length} bytes is over the limit of ${maxBytes}.`);
  return length;
}

const { BOOL, BYTE, I16, I32, I64, DOUBLE, STRING, STRUCT, MAP, SET, LIST, STOP } = Thrift.Type;
const FIXED_WIDTHS = new Map([
  [BOOL, 1],
  [BYTE, 1],
  [I16, 2],
  [I32, 4],
  [I64, 8],
  [DOUBLE, 8],
]);
const MAX_DEPTH = 32;
const BINARY_PROTOCOL_VERSION = 0x8001;

/** Walks over one message of the binary protocol as it arrives. */
class MessageMeasure {
  #length = 0;

  constructor(
    private readonly input: SocketReader,
    private readonly maxBytes: number,
  ) {}

  async message(): Promise<number> {
    if ((await this.#number(4)) >>> 16 !== BINARY_PROTOCOL_VERSION) {
      throw new ProtocolError("The message is not in Thrift's binary protocol.");
    }
    for (const type of [STRING, I32, STRUCT]) await this.#value(type, 0);
    return this.#length;
  }

  async #value(type: Thrift.Type, depth: number): Promise<void> {
    if (depth > MAX_DEPTH) throw new ProtocolError('The message is nested too deeply.');
    const width = FIXED_WIDTHS.get(type);
    if (width !== undefined) return this.#skip(width);
    switch (type) {
      case STRING:
        return this.#skip(await this.#number(4));
      case STRUCT:
        for (let field = await this.#number(1); field !== STOP; field = await this.#number(1)) {
          this.#skip(2);
          await this.#value(field, depth + 1);
        }
        return;
      case MAP:
        return this.#elements([await this.#number(1), await this.#number(1)], depth + 1);
      case SET:
      case LIST:
        return this.#elements([await this.#number(1)], depth + 1);
      default:
        throw new ProtocolError(`${type} is not a Thrift type.`);
    }
  }

  async #elements(types: readonly Thrift.Type[], depth: number): Promise<void> {
    const count = checkSize(await this.#number(4), this.maxBytes);
    const width = types.reduce((sum, type) => sum + (FIXED_WIDTHS.get(type) ?? NaN), 0);
    if (!Number.isNaN(width)) return this.#skip(count * width);
    for (let index = 0; index < count; index++) {
      for (const type of types) await this.#value(type, depth);
    }
  }

  async #number(width: 1 | 4): Promise<number> {
    this.#skip(width);
    return (await this.input.peek(this.#length)).readUIntBE(this.#length - width, width);
  }

  #skip(length: number): void {
    this.#length = checkSize(this.#length + length, this.maxBytes);
  }
}
