import type Int64 from 'node-int64';
import { TBinaryProtocol, TFramedTransport } from 'thrift';

const CHUNK_BYTES = 1024;
/** From this size on, a buffer goes to the socket as it is instead of being copied. */
const SHARED_BYTES = 8192;
const UNUSED_TRANSPORT = new TFramedTransport();

/** Thrift's binary protocol into a list of buffers. The library's own writer allocates a buffer for each number. */
export class MessageWriter extends TBinaryProtocol {
  readonly #chunks: Buffer[] = [];
  #chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  #start = 0;
  #end = 0;

  constructor() {
    super(UNUSED_TRANSPORT);
  }

  override writeByte(value: number): void {
    const offset = this.#claim(1);
    this.#chunk[offset] = value;
  }

  override writeFieldBegin(_: string, type: number, id: number): void {
    const offset = this.#claim(3);
    this.#chunk[offset] = type;
    this.#chunk[offset + 1] = id >> 8;
    this.#chunk[offset + 2] = id;
  }

  override writeI16(value: number): void {
    const offset = this.#claim(2);
    this.#chunk[offset] = value >> 8;
    this.#chunk[offset + 1] = value;
  }

  override writeI32(value: number): void {
    const offset = this.#claim(4);
    this.#chunk.writeInt32BE(value, offset);
  }

  override writeI64({ buffer, offset }: Int64): void {
    this.writeRaw(buffer.subarray(offset, offset + 8));
  }

  override writeDouble(value: number): void {
    const offset = this.#claim(8);
    this.#chunk.writeDoubleBE(value, offset);
  }

  override writeString(value: string | Buffer): void {
    const length = Buffer.byteLength(value);
    this.writeI32(length);
    if (typeof value !== 'string') return this.writeRaw(value);
    const offset = this.#claim(length);
    this.#chunk.write(value, offset);
  }

  override writeBinary(value: string | Buffer): void {
    this.writeString(value);
  }

  /** Adds bytes that are in the wire's form already. They must not change afterwards. */
  writeRaw(bytes: Buffer): void {
    if (bytes.length < SHARED_BYTES) {
      const offset = this.#claim(bytes.length);
      this.#chunk.set(bytes, offset);
    } else {
      this.#seal();
      this.#chunks.push(bytes);
    }
  }

  finish(): Buffer[] {
    this.#seal();
    return this.#chunks;
  }

  /** Returns where the next `length` bytes go, in a chunk that it may have to replace. */
  #claim(length: number): number {
    if (this.#end + length > this.#chunk.length) {
      this.#seal();
      this.#chunk = Buffer.allocUnsafe(Math.max(length, Math.min(this.#chunk.length * 4, 65536)));
      this.#start = this.#end = 0;
    }
    this.#end += length;
    return this.#end - length;
  }

  #seal(): void {
    if (this.#end > this.#start) this.#chunks.push(this.#chunk.subarray(this.#start, this.#end));
    this.#start = this.#end;
  }
}
