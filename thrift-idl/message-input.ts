import Int64 from 'node-int64';
import { TBinaryProtocol, TFramedTransport } from 'thrift';

const UNUSED_TRANSPORT = new TFramedTransport();

/** Thrift's binary protocol from one buffer. The library's own reader takes a stack trace for each empty binary value. */
export class MessageInput extends TBinaryProtocol {
  #at = 0;

  constructor(private readonly bytes: Buffer) {
    super(UNUSED_TRANSPORT, true);
  }

  override readByte(): number {
    return (this.bytes[this.#take(1)] << 24) >> 24;
  }

  override readI16(): number {
    const at = this.#take(2);
    return ((this.bytes[at] << 24) >> 16) | this.bytes[at + 1];
  }

  override readI32(): number {
    const { bytes } = this;
    const at = this.#take(4);
    return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  }

  override readI64(): Int64 {
    return new Int64(this.bytes.subarray(this.#take(8), this.#at));
  }

  override readDouble(): number {
    return this.bytes.readDoubleBE(this.#take(8));
  }

  override readBinary(): Buffer {
    return this.bytes.subarray(this.#take(this.readI32()), this.#at);
  }

  override readString(): string {
    return this.bytes.toString('utf8', this.#take(this.readI32()), this.#at);
  }

  /** Returns where the next `length` bytes start. */
  #take(length: number): number {
    if (length < 0) throw new Error('A value has a negative length.');
    if (this.#at + length > this.bytes.length) throw new Error('It ends inside a value.');
    this.#at += length;
    return this.#at - length;
  }
}
