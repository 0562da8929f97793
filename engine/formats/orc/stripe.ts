import { machineZone } from '../../base/types/datetime/session-zone';
import type { TimeZone } from '../../base/types/datetime/time-zone';
import { findTimeZone } from '../../base/types/datetime/time-zone';
import type { BinaryFile } from '../binary-files/binary-file';
import { damaged, NO_BYTES } from '../binary-files/byte-reader';
import { UnsupportedFile } from '../file-cache';
import type { Encoding, Stripe, StripeFooter } from './messages';
import { CALENDAR, decodeMessage, ENCODING, STREAM } from './messages';
import { IntegerDecoder } from './run-length';
import { InputStream } from './streams';
import type { Tail } from './tail';

type StreamName = keyof typeof STREAM;

const DATA_STREAMS = new Set<number>(Object.values(STREAM));
const keyOf = (column: number, kind: number): string => `${column} ${kind}`;

/** The streams of some columns of one stripe. */
export class StripeStreams {
  private constructor(
    private readonly tail: Tail,
    private readonly footer: StripeFooter,
    private readonly streams: ReadonlyMap<string, Buffer>,
  ) {}

  /** Reads only these columns' streams, with one call for each range of adjacent ones. */
  static async load(
    file: BinaryFile,
    tail: Tail,
    stripe: Stripe,
    columns: ReadonlySet<number>,
  ): Promise<StripeStreams> {
    const end = stripe.offset + stripe.indexLength + stripe.dataLength;
    const stored = await file.readAt(end, stripe.footerLength);
    const footer = decodeMessage('StripeFooter', new InputStream(stored, tail.compression).rest());

    const ranges: { start: number; end: number; parts: { key: string; start: number; end: number }[] }[] = [];
    let offset = stripe.offset;
    for (const { column, kind, length } of footer.streams) {
      const part = { key: keyOf(column, kind), start: offset, end: (offset += length) };
      if (!columns.has(column) || !DATA_STREAMS.has(kind)) continue;
      const last = ranges.at(-1);
      if (last?.end !== part.start) ranges.push({ ...part, parts: [part] });
      else {
        last.parts.push(part);
        last.end = part.end;
      }
    }
    if (offset !== end) throw damaged('the streams of a stripe do not add up to its size');

    const streams = new Map<string, Buffer>();
    for (const range of ranges) {
      const bytes = await file.readAt(range.start, range.end - range.start);
      for (const { key, start, end } of range.parts)
        streams.set(key, bytes.subarray(start - range.start, end - range.start));
    }
    return new StripeStreams(tail, footer, streams);
  }

  get isProleptic(): boolean {
    return this.tail.footer.calendar === CALENDAR.proleptic;
  }

  get writerZone(): TimeZone {
    const id = this.footer.writerTimezone;
    const zone = id ? findTimeZone(id) : machineZone();
    if (!zone) throw new UnsupportedFile(`it was written in the time zone ${id}, which Skep does not know`);
    return zone;
  }

  encoding(column: number): Encoding {
    const encoding = this.footer.columns.at(column);
    if (!encoding || encoding.kind > ENCODING.dictionaryV2) throw damaged('a column has no known encoding');
    return encoding;
  }

  has(column: number, name: StreamName): boolean {
    return this.streams.has(keyOf(column, STREAM[name]));
  }

  /** Writers may leave out a stream that is empty. */
  stream(column: number, name: StreamName): InputStream {
    return new InputStream(this.streams.get(keyOf(column, STREAM[name])) ?? NO_BYTES, this.tail.compression);
  }

  integers(column: number, name: StreamName, sign: 'signed' | 'unsigned'): IntegerDecoder {
    const version = this.encoding(column).kind >= ENCODING.directV2 ? 2 : 1;
    return new IntegerDecoder(this.stream(column, name), sign === 'signed', version);
  }
}
