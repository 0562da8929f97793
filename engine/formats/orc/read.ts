import { SqlError } from '../../base/errors/sql-error';
import { orcByPosition } from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { childTypes, isNested } from '../../base/types/type-traits';
import type { Chunk, Column } from '../../sql/vectors/column';
import { CHUNK_ROWS, nullColumn } from '../../sql/vectors/column';
import type { BinaryFile } from '../binary-files/binary-file';
import { MAX_ELEMENTS, tooManyElements } from '../binary-files/column-builder';
import type { PartReader, PartRequest } from '../binary-files/feed-parts';
import { UnsupportedFile } from '../file-cache';
import { storedPosition } from '../file-schemas';
import { OptionReader } from '../format-options';
import { conversionOf } from './convert';
import type { Footer } from './messages';
import type { ColumnReader } from './read-leaves';
import { endsOf, leafReader } from './read-leaves';
import { BitDecoder } from './run-length';
import type { StoredColumn } from './schema';
import { sparkType } from './schema';
import { StripeStreams } from './stripe';
import { readTail } from './tail';

/** Starts reading a column in a stripe. */
type ColumnPlan = (stripe: StripeStreams) => ColumnReader;

/** The columns that Hive wraps around each row of a transactional table. */
const TRANSACTIONAL_COLUMNS = 'operation,originalTransaction,bucket,rowId,currentTransaction,row';
/** Chunks have fewer rows where those would hold more elements than this. */
const CHUNK_ELEMENTS = 2 ** 18;

export const orcReader: PartReader = { name: 'orc', read: readPart };

async function* readPart(file: BinaryFile, request: PartRequest): AsyncGenerator<Chunk> {
  const { range, settings } = request;
  const tail = await readTail(file);
  const { columns, footer } = tail;
  if (footer.numberOfRows === 0) return;
  const names = columns.map((column) => column.name);
  if (names.join() === TRANSACTIONAL_COLUMNS && !request.fields.some(({ name }) => name === 'row')) {
    throw new UnsupportedFile('it belongs to a transactional Hive table, which Skep cannot read');
  }

  // Before version 2, Hive stored `_col0`, `_col1` and so on in place of the names.
  const byPosition =
    names.every((name) => name.startsWith('_col')) ||
    new OptionReader(request.options).flag(orcByPosition.key, settings.get(orcByPosition));
  const planner = new Planner(file.path, settings);
  const plans = request.wanted.map((position) => {
    const field = request.fields[position];
    return byPosition ? planner.plan(columns.at(position), field.type) : planner.planField(field, columns);
  });

  const chunkRows = rowsPerChunk(footer, planner.used);
  for (const stripe of footer.stripes) {
    if (stripe.offset < range.start || stripe.offset >= range.end) continue;
    const streams = await StripeStreams.load(file, tail, stripe, planner.used);
    const readers = plans.map((plan) => plan(streams));
    for (let left = stripe.numberOfRows; left > 0; left -= chunkRows) {
      const rowCount = Math.min(left, chunkRows);
      yield { rowCount, columns: readers.map((read) => read(rowCount)) };
    }
  }
}

function rowsPerChunk({ statistics, numberOfRows }: Footer, used: ReadonlySet<number>): number {
  const most = [...used].reduce((max, id) => Math.max(max, statistics.at(id)?.numberOfValues ?? 0), 1);
  return Math.min(CHUNK_ROWS, Math.ceil((CHUNK_ELEMENTS * numberOfRows) / most));
}

/** Matches declared types to a file's columns. */
class Planner {
  /** The columns whose streams are needed. */
  readonly used = new Set<number>();

  constructor(
    private readonly path: string,
    private readonly settings: Settings,
  ) {}

  planField({ name, type }: Field, columns: readonly StoredColumn[]): ColumnPlan {
    const position = storedPosition(name, columns, this.path, this.settings);
    return this.plan(position === undefined ? undefined : columns[position], type);
  }

  /** A column that the file lacks is NULL. */
  plan(column: StoredColumn | undefined, type: DataType): ColumnPlan {
    if (!column) return () => nullColumn;
    this.used.add(column.id);
    const planValues = this.#planValues(column, type);
    return (stripe) => {
      const read = planValues(stripe);
      if (!stripe.has(column.id, 'present')) return read;
      const bits = new BitDecoder(stripe.stream(column.id, 'present'));
      return (count) => {
        const present = bits.read(count);
        let valueCount = 0;
        for (let row = 0; row < count; row++) valueCount += present[row];
        return valueCount === count ? read(count) : { kind: 'nullable', present, values: read(valueCount) };
      };
    };
  }

  #planValues(column: StoredColumn, type: DataType): ColumnPlan {
    if (isNested(type) && column.kind === type.kind) {
      if (type.kind !== 'struct') return this.#planList(column, type);
      const plans = type.fields.map((field) => this.planField(field, column.children));
      return (stripe) => structReader(plans.map((plan) => plan(stripe)));
    }
    const own = sparkType(column);
    const convert = conversionOf(own, type);
    if (!convert) {
      const details = { path: this.path, column: column.name, expected: sqlTypeName(type), actual: sqlTypeName(own) };
      throw new SqlError('FAILED_READ_FILE.COLUMN_DATA_TYPE_MISMATCH', details);
    }
    return (stripe) => {
      const read = leafReader(column, own, stripe);
      return (count) => convert(read(count));
    };
  }

  #planList(column: StoredColumn, type: DataType): ColumnPlan {
    const plans = childTypes(type).map((part, index) => this.plan(column.children[index], part));
    return (stripe) => {
      const lengths = stripe.integers(column.id, 'length', 'unsigned');
      const [first, second] = plans.map((plan) => plan(stripe));
      const readElements = type.kind === 'map' ? structReader([(count) => checkedKeys(first(count)), second]) : first;
      return (count) => {
        const ends = endsOf(lengths.readInts(count));
        const total = ends.at(-1) ?? 0;
        if (total > MAX_ELEMENTS) throw tooManyElements();
        return { kind: 'list', ends, elements: readElements(total) };
      };
    };
  }
}

function structReader(fields: readonly ColumnReader[]): ColumnReader {
  return (length) => ({ kind: 'struct', length, fields: fields.map((read) => read(length)) });
}

function checkedKeys(keys: Column): Column {
  const hasNull = keys.kind === 'nullable' || (keys.kind === 'values' && keys.values.includes(null));
  if (hasNull) throw new Error('it has a map with a NULL key');
  return keys;
}
