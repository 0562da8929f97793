import { orcCodec } from '../../base/settings/definitions/formats';
import { structOf } from '../../base/types/data-type';
import { machineZone } from '../../base/types/datetime/session-zone';
import type { Execution } from '../../plan/execution';
import type { Compress } from '../binary-files/block-codecs';
import { cannotWriteWith } from '../binary-files/block-codecs';
import type { FormatOptions, WriteRequest } from '../format';
import { OptionReader } from '../format-options';
import { NO_CODEC, writeBytes } from '../text-files/codecs';
import { hybridWriter } from '../writer-calendar';
import type { Encoding, Statistics, StreamMessage, Stripe } from './messages';
import { CALENDAR, COMPRESSIONS, encodeMessage, MAGIC } from './messages';
import { typeMessages } from './schema';
import { BLOCK_BYTES, CODECS, storedStream } from './streams';
import type { WriteContext } from './write-columns';
import { ColumnWriter } from './write-columns';

const WRITABLE = ['none', 'zlib', 'snappy', 'lz4', 'zstd'] as const;
const STRIPE_BYTES = 32 * 2 ** 20;
const STRIPE_ROWS = 2 ** 20;
const FORMAT_VERSION = [0, 12];
/** Tells readers which faults of Java's early writers a file is free of. */
const WRITER_VERSION = 6;

export function compressionOf(options: FormatOptions, { statement }: Execution): (typeof WRITABLE)[number] {
  const name =
    new OptionReader(options).text('compression', 'orc.compress')?.toLowerCase() ?? statement.settings.get(orcCodec);
  const found = name === 'uncompressed' ? 'none' : WRITABLE.find((candidate) => candidate === name);
  if (!found) throw cannotWriteWith(name, WRITABLE);
  return found;
}

export async function writeOrc({ query, fields, path, options }: WriteRequest, execution: Execution): Promise<void> {
  const compression = compressionOf(options, execution);
  const context: WriteContext = { zone: machineZone(), early: hybridWriter('ORC') };
  const layout = new FileLayout((await CODECS.get(compression)?.())?.compress, context);

  async function* pieces(): AsyncGenerator<Buffer> {
    yield Buffer.from(MAGIC);
    const newStripe = (): ColumnWriter[] => new ColumnWriter(structOf(fields), context).flatten();
    let columns = newStripe();
    for await (const rows of execution.batches(
      query,
      fields.map((field) => field.type),
    )) {
      columns[0].add(rows);
      const size = columns.reduce((sum, column) => sum + column.size, 0);
      if (size < STRIPE_BYTES && columns[0].valueCount < STRIPE_ROWS) continue;
      yield* layout.stripe(columns);
      columns = newStripe();
    }
    if (columns[0].valueCount > 0) yield* layout.stripe(columns);

    const types = typeMessages(fields);
    const statistics = types.map((_, id) => layout.statistics.at(id) ?? { numberOfValues: 0, hasNull: false });
    const footerLength = yield* layout.stream(
      encodeMessage('Footer', {
        headerLength: MAGIC.length,
        contentLength: layout.offset,
        stripes: layout.stripes,
        types,
        numberOfRows: statistics[0].numberOfValues,
        statistics,
        rowIndexStride: 0,
        calendar: CALENDAR.hybrid,
      }),
    );
    const script = encodeMessage('PostScript', {
      footerLength,
      compression: COMPRESSIONS.indexOf(compression),
      compressionBlockSize: BLOCK_BYTES,
      version: FORMAT_VERSION,
      metadataLength: 0,
      writerVersion: WRITER_VERSION,
      magic: MAGIC,
    });
    yield Buffer.concat([script, Buffer.of(script.length)]);
  }
  await writeBytes(path, NO_CODEC, pieces());
}

/** Gives the stored bytes of a file's parts, and notes for its footer where they went. */
class FileLayout {
  offset = MAGIC.length;
  readonly stripes: Stripe[] = [];
  statistics: Statistics[] = [];

  constructor(
    private readonly compress: Compress | undefined,
    private readonly context: WriteContext,
  ) {}

  /** Returns the stored length. */
  async *stream(bytes: Buffer): AsyncGenerator<Buffer, number> {
    const start = this.offset;
    for await (const piece of storedStream(bytes, this.compress)) {
      this.offset += piece.length;
      yield piece;
    }
    return this.offset - start;
  }

  async *stripe(writers: readonly ColumnWriter[]): AsyncGenerator<Buffer> {
    const { offset } = this;
    const streams: StreamMessage[] = [];
    const columns: Encoding[] = [];
    for (const [column, writer] of writers.entries()) {
      const encoded = writer.finish();
      columns.push(encoded.encoding);
      for (const [kind, bytes] of encoded.streams) streams.push({ kind, column, length: yield* this.stream(bytes) });
    }
    const dataLength = this.offset - offset;
    const footer = encodeMessage('StripeFooter', { streams, columns, writerTimezone: this.context.zone.id });
    const footerLength = yield* this.stream(footer);
    this.stripes.push({ offset, indexLength: 0, dataLength, footerLength, numberOfRows: writers[0].valueCount });
    this.statistics = writers.map(({ valueCount, hasNull }, id) => ({
      numberOfValues: valueCount + (this.statistics.at(id)?.numberOfValues ?? 0),
      hasNull: hasNull || (this.statistics.at(id)?.hasNull ?? false),
    }));
  }
}
