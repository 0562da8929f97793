import { SqlError } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import type { Execution } from '../../plan/execution';
import type { Chunk } from '../../sql/vectors/column';
import type { BinaryFile } from '../binary-files/binary-file';
import type { ColumnBuilder } from '../binary-files/column-builder';
import { ChunkBuilder } from '../binary-files/column-builder';
import type { PartReader, PartRequest } from '../binary-files/feed-parts';
import { feedParts } from '../binary-files/feed-parts';
import { writeWithLength } from '../binary-files/whole-files';
import type { FormatOptions, WriteRequest } from '../format';
import { OptionReader } from '../format-options';
import { JsonSerDe } from '../hive-text/json-serde';
import { LazySimpleSerDe } from '../hive-text/lazy-simple';
import type { LineSerDe, LineSerDeClass } from '../hive-text/line-format';
import { RawRecords, refuseTypesThatHiveLacks } from '../hive-text/line-format';
import { OpenCsvSerDe } from '../hive-text/open-csv-serde';
import { RegexSerDe } from '../hive-text/regex-serde';
import { decoderFor, isUtf8Name } from '../../base/charsets';
import { checkedEncoder, checksWrites } from '../text-files/lossy-writes';
import type { RecordSource } from '../text-files/parse-mode';
import { RecordLimit } from '../text-files/record-limit';
import type { TextFormat } from '../text-files/verbatim';
import { asOneString } from '../text-files/verbatim';
import { lineInJavaScript, linesQuery } from '../text-files/write-lines';
import { outputCodec, SEQUENCE_FILE_CODECS, simpleName } from './codecs';
import { LazyBinarySerDe } from './lazy-binary-serde';
import { readSequenceFile, writeSequenceFile } from './sequence-records';
import type { SpanReader } from './text-cells';
import { textRecordReader } from './text-cells';

/** Stands in for LazyBinarySerDe while files are merged, so that columns which the table lacks are kept too. */
class RawBinaryRecords extends RawRecords {
  override readonly charset = undefined;
  override readonly rawBytes = true;
}

const isBinary = (serde: LineSerDe): boolean => serde instanceof LazyBinarySerDe || serde instanceof RawBinaryRecords;

const SERDES = new Map<string, LineSerDeClass>([
  ['OpenCSVSerde', OpenCsvSerDe],
  ['RegexSerDe', RegexSerDe],
  ['JsonSerDe', JsonSerDe],
  ['LazyBinarySerDe', LazyBinarySerDe],
  ['RawRecords', RawRecords],
  ['RawBinaryRecords', RawBinaryRecords],
]);

export const sequenceFileReader: PartReader = { name: 'sequencefile', read };

/** Hadoop's SequenceFile, with any of the SerDes whose rows are single records. */
export const sequenceFileFormat: TextFormat = {
  name: 'sequencefile',
  checkFields: (fields) => refuseTypesThatHiveLacks(fields, 'SequenceFile'),
  inferSchema: () => Promise.reject(new SqlError('UNABLE_TO_INFER_SCHEMA', { format: 'sequencefile' })),
  read: (request, execution) => feedParts(request, execution, sequenceFileReader, undefined),
  write,
  extension: () => '',
  verbatim(fields, given) {
    const isText = simpleName(given.get('serialization.lib') ?? '') !== 'LazyBinarySerDe';
    const options = new Map(given).set('serialization.lib', isText ? 'RawRecords' : 'RawBinaryRecords');
    return { format: sequenceFileFormat, fields: asOneString(fields), options };
  },
};

function serdeOf(fields: readonly Field[], options: FormatOptions, settings: Settings): LineSerDe {
  const SerDe = SERDES.get(simpleName(options.get('serialization.lib') ?? '')) ?? LazySimpleSerDe;
  return new SerDe(fields, new OptionReader(options), settings);
}

const charsetOf = (serde: LineSerDe): string | undefined => (serde.rawBytes ? 'latin1' : serde.charset);

async function* read(file: BinaryFile, request: PartRequest): AsyncGenerator<Chunk> {
  const { fields, wanted, source, range } = request;
  const serde = serdeOf(fields, request.options, request.settings);
  const chunk = new ChunkBuilder(wanted.map((position) => fields[position].type));
  const readRecord = await recordReader(serde, wanted, chunk.columns, source);
  const limit = new RecordLimit(file.path, request.settings, isBinary(serde));
  for await (const { bytes, bounds } of readSequenceFile(file, range)) {
    for (let at = 0; at < bounds.length; at += 2) {
      limit.check(bounds[at + 1] - bounds[at]);
      readRecord(bytes, bounds[at], bounds[at + 1]);
      if (chunk.addRow(bounds[at + 1] - bounds[at])) yield chunk.finish();
    }
  }
  yield chunk.finish();
}

async function recordReader(
  serde: LineSerDe,
  wanted: readonly number[],
  builders: readonly ColumnBuilder[],
  source: RecordSource,
): Promise<SpanReader> {
  if (
    serde instanceof LazySimpleSerDe &&
    serde.escape === undefined &&
    !serde.lastColumnTakesRest &&
    isUtf8Name(serde.charset)
  ) {
    return textRecordReader(serde, wanted, builders);
  }
  const [parse, decoder] = [serde.rowParser(wanted, source), decoderFor(charsetOf(serde))];
  return (bytes, start, end) => {
    const row = parse(decoder.write(bytes.subarray(start, end)) + (decoder.end() ?? ''));
    builders.forEach((builder, index) => builder.add(row[index] ?? null));
  };
}

async function write(request: WriteRequest, execution: Execution): Promise<void> {
  const serde = serdeOf(request.fields, request.options, execution.statement.settings);
  const [codec, encode] = [
    await outputCodec(execution.statement.settings, SEQUENCE_FILE_CODECS),
    checkedEncoder(charsetOf(serde), checksWrites(new OptionReader(request.options), execution.statement.settings)),
  ];
  const lines = linesQuery(request, execution, serde.lineOf ?? lineInJavaScript(serde.rowFormatter()));
  async function* records(): AsyncGenerator<Buffer[]> {
    for await (const rows of execution.batches(lines, [STRING])) yield rows.map(([line]) => encode(line as string));
  }
  const valueClass = isBinary(serde) ? 'BytesWritable' : 'Text';
  await writeWithLength(request.path, writeSequenceFile(records(), valueClass, codec));
}
