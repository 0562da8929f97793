import { SqlError } from '../../errors/sql-error';
import type { Execution } from '../../executors/duckdb/execution';
import type { Chunk } from '../../executors/duckdb/vectors/column';
import { CHUNK_ROWS, nullColumn } from '../../executors/duckdb/vectors/column';
import type { DataType, Field } from '../../types/data-type';
import type { BinaryFile } from '../binary-files/binary-file';
import { readBinaryFile } from '../binary-files/binary-file';
import { ColumnBuilder } from '../binary-files/column-builder';
import { feedFiles } from '../feed-files';
import type { Format, FormatOptions, ReadRequest } from '../format';
import { OptionReader } from '../format-options';
import { LazySimpleSerDe } from '../hive-text/lazy-simple';
import { refuseTypesThatHiveLacks } from '../hive-text/line-format';
import { NO_CODEC, writeBytes } from '../text-files/codecs';
import { outputCodec, simpleName } from './codecs';
import { binaryCellReader } from './lazy-binary-read';
import type { Encoder } from './lazy-binary-write';
import { binaryCellEncoder } from './lazy-binary-write';
import { readRowGroups, writeRowGroups } from './row-groups';
import type { SpanReader } from './text-cells';
import { textCellReader } from './text-cells';

/** What the bytes of a cell mean. */
interface ColumnarSerDe {
  reader(builder: ColumnBuilder): SpanReader;
  encoder(type: DataType): Encoder;
}

/** Hive's RCFile, with ColumnarSerDe or LazyBinaryColumnarSerDe. Columns are known by position. */
export const rcFileFormat: Format = {
  name: 'rcfile',
  checkFields: (fields) => refuseTypesThatHiveLacks(fields, 'RCFile'),
  inferSchema: () => Promise.reject(new SqlError('UNABLE_TO_INFER_SCHEMA', { format: 'rcfile' })),
  read(request, execution) {
    const serde = serdeOf(request.fields, request.options, execution);
    return feedFiles(request, execution, (file) => readBinaryFile(file, (opened) => read(opened, request, serde)));
  },
  async write({ query, fields, path, options }, execution) {
    const [serde, types] = [serdeOf(fields, options, execution), fields.map((field) => field.type)];
    const codec = await outputCodec(execution.statement.settings);
    await writeBytes(path, NO_CODEC, writeRowGroups(execution.batches(query, types), types.map(serde.encoder), codec));
  },
  extension: () => '',
};

function serdeOf(fields: readonly Field[], options: FormatOptions, { statement }: Execution): ColumnarSerDe {
  if (simpleName(options.get('serialization.lib') ?? '') === 'LazyBinaryColumnarSerDe') {
    return { reader: binaryCellReader, encoder: (type) => binaryCellEncoder(type, statement) };
  }
  // ColumnarSerDe has the text encoding of LazySimpleSerDe, but always in UTF-8.
  const text = new LazySimpleSerDe(
    fields,
    new OptionReader(new Map(options).set('serialization.encoding', 'UTF-8')),
    statement.settings,
  );
  return {
    reader: (builder) => textCellReader(text, builder),
    encoder(type) {
      const format = text.valueFormatter(type);
      return (output, value) => void output.text(format(value), text.rawBytes ? 'latin1' : 'utf8');
    },
  };
}

async function* read(file: BinaryFile, { fields, wanted }: ReadRequest, serde: ColumnarSerDe): AsyncGenerator<Chunk> {
  const builders = wanted.map((position) => new ColumnBuilder(fields[position].type));
  const readers = builders.map(serde.reader);
  for await (const group of readRowGroups(file, wanted)) {
    for (let left = group.rowCount; left > 0; left -= CHUNK_ROWS) {
      const rowCount = Math.min(left, CHUNK_ROWS);
      group.columns.forEach((cells, index) => cells.read(rowCount, readers[index]));
      const columns = builders.map((builder, index) =>
        index < group.columns.length ? builder.finish() : nullColumn(rowCount),
      );
      yield { rowCount, columns };
    }
  }
}
