import { SqlError } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import { BINARY } from '../../base/types/data-type';
import type { Chunk } from '../../sql/vectors/column';
import { CHUNK_ROWS, nullColumn } from '../../sql/vectors/column';
import type { BinaryFile } from '../binary-files/binary-file';
import { ColumnBuilder } from '../binary-files/column-builder';
import type { PartReader, PartRequest } from '../binary-files/feed-parts';
import { feedParts } from '../binary-files/feed-parts';
import { writeWithLength } from '../binary-files/whole-files';
import type { FormatOptions } from '../format';
import { OptionReader } from '../format-options';
import { LazySimpleSerDe } from '../hive-text/lazy-simple';
import { refuseTypesThatHiveLacks } from '../hive-text/line-format';
import type { TextFormat } from '../text-files/verbatim';
import { binaryCellsReader } from './binary-columns';
import { outputCodec, RCFILE_CODECS, simpleName } from './codecs';
import type { Encoder } from './lazy-binary-write';
import { binaryCellEncoder } from './lazy-binary-write';
import { cellByCell, readRowGroups, writeRowGroups } from './row-groups';
import { textCellReader } from './text-cells';

/** Stands in for the SerDe while files are merged: each cell is a BINARY of its bytes. */
const RAW_CELLS = 'RawCells';
const NULL_TEXT = 'serialization.null.format';

export const rcFileReader: PartReader = { name: 'rcfile', read };

/** Hive's RCFile, with ColumnarSerDe or LazyBinaryColumnarSerDe. Columns are known by position. */
export const rcFileFormat: TextFormat = {
  name: 'rcfile',
  checkFields: (fields) => refuseTypesThatHiveLacks(fields, 'RCFile'),
  inferSchema: () => Promise.reject(new SqlError('UNABLE_TO_INFER_SCHEMA', { format: 'rcfile' })),
  read: (request, execution) => feedParts(request, execution, rcFileReader, undefined),
  async write({ query, fields, path, options }, execution) {
    const types = fields.map((field) => field.type);
    const text = textSerDe(fields, options, execution.statement.settings);
    const encoders = types.map((type) =>
      isRaw(options) ? rawCellEncoder(options) : text ? textCellEncoder(text, type) : binaryCellEncoder(type),
    );
    const codec = await outputCodec(execution.statement.settings, RCFILE_CODECS);
    await writeWithLength(path, writeRowGroups(execution.batches(query, types), encoders, codec));
  },
  extension: () => '',
  verbatim(fields, given) {
    const options = new Map(given).set('serialization.lib', RAW_CELLS);
    if (isBinary(given)) options.set(NULL_TEXT, '');
    return { format: rcFileFormat, fields: fields.map(({ name }) => ({ name, type: BINARY })), options };
  },
};

const isRaw = (options: FormatOptions): boolean => options.get('serialization.lib') === RAW_CELLS;

/** Only a column that a file lacks is NULL. */
function rawCellEncoder(options: FormatOptions): Encoder {
  const nullCell = Buffer.from(options.get(NULL_TEXT) ?? '\\N');
  return (output, value) => void output.append((value as Uint8Array | null) ?? nullCell);
}

const isBinary = (options: FormatOptions): boolean =>
  simpleName(options.get('serialization.lib') ?? '') === 'LazyBinaryColumnarSerDe';

/** ColumnarSerDe has the text encoding of LazySimpleSerDe, but always in UTF-8. The other SerDe is binary. */
function textSerDe(fields: readonly Field[], options: FormatOptions, settings: Settings): LazySimpleSerDe | undefined {
  if (isBinary(options)) return undefined;
  return new LazySimpleSerDe(
    fields,
    new OptionReader(new Map(options).set('serialization.encoding', 'UTF-8')),
    settings,
  );
}

function textCellEncoder(serde: LazySimpleSerDe, type: DataType): Encoder {
  const format = serde.cellFormatter(type);
  return (output, value) => void output.text(format(value), serde.rawBytes ? 'latin1' : 'utf8');
}

async function* read(
  file: BinaryFile,
  { fields, wanted, options, settings, range }: PartRequest,
): AsyncGenerator<Chunk> {
  const text = textSerDe(fields, options, settings);
  const readers = wanted.map((position) => {
    if (!text) return binaryCellsReader(fields[position].type);
    const builder = new ColumnBuilder(fields[position].type);
    if (isRaw(options)) return cellByCell(builder, (bytes, start, end) => builder.addBytes(bytes, start, end - start));
    return cellByCell(builder, textCellReader(text, builder));
  });
  for await (const group of readRowGroups(file, wanted, range, isRaw(options) ? fields.length : Infinity)) {
    for (let left = group.rowCount; left > 0; left -= CHUNK_ROWS) {
      const rowCount = Math.min(left, CHUNK_ROWS);
      const columns = readers.map(
        (readCells, index) => group.columns.at(index)?.read(rowCount, readCells) ?? nullColumn(rowCount),
      );
      yield { rowCount, columns };
    }
  }
}
