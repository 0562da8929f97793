import { SqlError } from '../../base/errors/sql-error';
import {
  parquetDatetimeRebase,
  parquetFilterPushdown,
  parquetInt96Rebase,
} from '../../base/settings/definitions/formats';
import { canUpCast } from '../../base/types/casts/castability';
import type { DataType, Field } from '../../base/types/data-type';
import { BINARY, STRING, TIMESTAMP } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isIntegral, isTimestamp } from '../../base/types/type-traits';
import type { Execution } from '../../plan/execution';
import type { Lowering } from '../../sql/lowering';
import { asPhysical, nullOf, structValue } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { asVolatile, EMPTY, lambda, sql, typed, word } from '../../sql/sql';
import type { ReadRequest } from '../format';
import { OptionReader } from '../format-options';
import { fileList, selectList, unionAll } from '../native-scan';
import type { WriterCalendar } from '../writer-calendar';
import { assumedCalendar, REBASE_MODES } from '../writer-calendar';
import type { CalendarRule } from './calendar';
import { fromCalendar } from './calendar';
import type { Matcher } from './column-matching';
import { matcherFor } from './column-matching';
import type { FileGroup, Footer } from './footer';
import { groupByFooter } from './footer';
import { integerType } from './infer';
import { readableCopies } from './readable-copies';
import type { StoredField, StoredType } from './stored-type';

/** One scan for each group of files with one schema. Columns are known by position, whatever DuckDB calls them. */
export async function readParquet(request: ReadRequest, execution: Execution): Promise<Sql> {
  const { statement, lowering } = execution;
  const scans: Sql[] = [];
  const usesStatistics = statement.settings.get(parquetFilterPushdown);
  const rowIndex = request.withRowIndex ? sql`, file_row_number AS row_index` : EMPTY;
  for (const group of await groupByFooter(request.files, statement)) {
    const { footer, indexes } = group;
    if (footer.fields.length === 0) {
      throw new SqlError('FAILED_READ_FILE.NO_HINT', { path: group.files[0].path, cause: 'it has no columns' });
    }
    if (footer.reachesRangeEnd) lowering.forgoFastForms();
    const columns = new ColumnReader(group, request, lowering);
    const storedAt = (index: number): Sql =>
      usesStatistics && !group.untrustedColumns.has(index) ? sql`c${index}` : pastStatistics(sql`c${index}`);
    const list = selectList(request, indexes, (position) =>
      columns.field(request.fields[position], position, footer.fields, storedAt),
    );
    const needsCopies = (request.wanted.length > 0 && footer.foreignCodec) || columns.countsNanosOfInstants;
    const files = needsCopies ? await readableCopies(group.files, statement) : group.files;
    // Statistics leave NaN out, so without `can_have_nan` a filter would skip rows that pass it.
    const reader = sql`read_parquet(${fileList(files)}, hive_partitioning = false, can_have_nan = true)`;
    scans.push(
      sql`SELECT ${list}${rowIndex} FROM ${reader} AS stored(${footer.fields.map((_, index) => sql`c${index}`)})`,
    );
  }
  execution.reading(request.files.map((file) => file.path));
  return unionAll(scans);
}

/**
 * The same value, hidden from DuckDB's optimizer. It would otherwise use the column's minimum and maximum to skip row
 * groups, to decide filters, to pack sort keys and to answer `min` and `max`.
 */
const pastStatistics = (value: Sql): Sql =>
  asVolatile(sql`CASE WHEN random() < 2 THEN ${value} ELSE error('unreachable') END`);

/** Turns stored values into the physical forms of declared types. Where they agree, it adds nothing to the column. */
class ColumnReader {
  /** Whether some column so far needs the last three digits of instants in nanoseconds, which DuckDB drops. */
  countsNanosOfInstants = false;
  readonly #path: string;
  readonly #reachesRangeEnd: boolean;
  readonly #match: Matcher;
  readonly #calendars: Record<keyof Footer['calendars'], CalendarRule>;

  constructor(
    { footer, files }: FileGroup,
    request: ReadRequest,
    private readonly lowering: Lowering,
  ) {
    const { settings } = lowering;
    const rule = (
      own: WriterCalendar | undefined,
      option: string,
      setting: typeof parquetInt96Rebase,
    ): CalendarRule => {
      const isDoubtful = footer.mayBeHybrid && settings.text(setting.key) === undefined;
      const usual = isDoubtful ? 'EXCEPTION' : settings.get(setting);
      const asked = new OptionReader(request.options).choice(option, REBASE_MODES, usual);
      return { calendar: own ?? assumedCalendar(asked), path: files[0].path, setting: setting.key };
    };
    this.#path = files[0].path;
    this.#reachesRangeEnd = footer.reachesRangeEnd;
    this.#match = matcherFor(request, footer.fields, this.#path, settings);
    this.#calendars = {
      date: rule(footer.calendars.date, 'datetimeRebaseMode', parquetDatetimeRebase),
      timestamp: rule(footer.calendars.timestamp, 'datetimeRebaseMode', parquetDatetimeRebase),
      int96: rule(footer.calendars.int96, 'int96RebaseMode', parquetInt96Rebase),
    };
  }

  /** A field that the file lacks is NULL. */
  field(field: Field, position: number, stored: readonly StoredField[], valueAt: (index: number) => Sql): Sql {
    const index = this.#match(field, position, stored);
    return index === undefined
      ? nullOf(field.type)
      : this.#convert(valueAt(index), stored[index].type, field.type, field.name);
  }

  #convert(value: Sql, stored: StoredType, type: DataType, column: string): Sql {
    const converted = this.#nested(value, stored, type, column) ?? this.#leaf(value, stored, type);
    if (converted) return converted;
    const actual = stored.kind === 'unsupported' ? stored.name : storedTypeName(stored);
    const details = { path: this.#path, column, expected: sqlTypeName(type), actual };
    throw new SqlError('FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH', details);
  }

  #nested(value: Sql, stored: StoredType, type: DataType, column: string): Sql | undefined {
    const each = (list: Sql, from: StoredType, to: DataType): Sql => {
      let unchanged = false;
      const body = lambda((element) => {
        const converted = this.#convert(element, from, to, column);
        unchanged = converted === element;
        return converted;
      });
      return unchanged ? list : sql`list_transform(${list}, ${body})`;
    };
    if (stored.kind === 'list' && type.kind === 'array') return each(value, stored.element, type.element);
    if (stored.kind === 'map' && type.kind === 'map') {
      const [keys, values] = [sql`map_keys(${value})`, sql`map_values(${value})`];
      const [newKeys, newValues] = [each(keys, stored.key, type.key), each(values, stored.value, type.value)];
      return newKeys === keys && newValues === values ? value : sql`map(${newKeys}, ${newValues})`;
    }
    if (stored.kind !== 'group' || type.kind !== 'struct') return undefined;
    const fields = type.fields.map((field, position) =>
      this.field(field, position, stored.fields, (index) =>
        stored.isBare ? value : sql`struct_extract_at(${value}, ${index + 1})`,
      ),
    );
    if (stored.isBare) return structValue(fields);
    return sql`CASE WHEN ${value} IS NOT NULL THEN ${structValue(fields)} END`;
  }

  #leaf(value: Sql, stored: StoredType, type: DataType): Sql | undefined {
    switch (stored.kind) {
      case 'null':
        return nullOf(type);
      case 'boolean':
      case 'float':
      case 'double':
      case 'decimal':
        return widened(value, stored as DataType, type);
      case 'integer':
        return this.#integer(value, stored, type);
      case 'date':
        if (type.kind === 'int') return asPhysical(sql`${value} - DATE '1970-01-01'`, type);
        return type.kind === 'date' ? fromCalendar(value, type, this.#calendars.date, this.lowering) : undefined;
      case 'text':
      case 'json': {
        const text = stored.kind === 'json' ? asPhysical(value, STRING) : value;
        if (type.kind === 'binary') return sql`encode(${text})`;
        return type.kind === 'string' ? text : undefined;
      }
      case 'bytes':
      case 'binary':
        if (type.kind === 'string') return this.lowering.cast(typed(value, BINARY), STRING, 'legacy');
        return type.kind === 'binary' ? value : undefined;
      case 'int96':
        return isTimestamp(type) ? this.#int96(value, type) : undefined;
      case 'timestamp': {
        this.countsNanosOfInstants ||= type.kind === 'bigint' && stored.utc && stored.unit === 'ns';
        if (type.kind === 'bigint') return sql`${word(`epoch_${stored.unit}`)}(${value})`;
        const time = stored.utc || stored.unit === 'ns' ? this.#plainTimestamp(value) : value;
        if (type.kind === 'timestamp_ntz') return time;
        return type.kind === 'timestamp'
          ? fromCalendar(time, type, this.#calendars.timestamp, this.lowering)
          : undefined;
      }
      default:
        return undefined;
    }
  }

  /** A cast from DuckDB's TIMESTAMPTZ would go through ICU, but only a cast keeps an infinity. */
  #plainTimestamp(value: Sql): Sql {
    const finite = sql`make_timestamp(epoch_us(${value}))`;
    return this.#reachesRangeEnd ? sql`coalesce(${finite}, ${asPhysical(value, TIMESTAMP)})` : finite;
  }

  #integer(value: Sql, stored: { bits: number; signed: boolean }, type: DataType): Sql | undefined {
    const own = integerType(stored);
    const signed = stored.signed ? value : asPhysical(value, own);
    if (type.kind === (stored.bits === 64 ? 'day_time_interval' : 'year_month_interval'))
      return asPhysical(signed, type);
    if (stored.bits === 32 && type.kind === 'date') return sql`(DATE '1970-01-01' + ${signed})`;
    // Hive and Impala store their small integers as plain INT32.
    const narrows = stored.bits <= 32 && isIntegral(type) && !canUpCast(own, type);
    return narrows ? this.lowering.cast(typed(signed, own), type, 'legacy') : widened(signed, own, type);
  }

  #int96(value: Sql, type: DataType): Sql {
    const cause = "it has an INT96 timestamp outside the range of Parquet's day numbers";
    const error = (): SqlError => new SqlError('FAILED_READ_FILE.NO_HINT', { path: this.#path, cause });
    const time = type.kind === 'timestamp' ? fromCalendar(value, type, this.#calendars.int96, this.lowering) : value;
    const firstJulianDay = sql`TIMESTAMP '4714-11-24 (BC)'`;
    return sql`CASE WHEN ${value} < ${firstJulianDay} THEN ${this.lowering.raise(TIMESTAMP, error)} ELSE ${time} END`;
  }
}

/** A number in a type that loses nothing of it. */
function widened(value: Sql, from: DataType, to: DataType): Sql | undefined {
  if (sqlTypeName(from) === sqlTypeName(to)) return value;
  const isExact =
    to.kind === 'double' ? from.kind !== 'bigint' && from.kind !== 'decimal' : isIntegral(to) || to.kind === 'decimal';
  return isExact && canUpCast(from, to) ? asPhysical(value, to) : undefined;
}

function storedTypeName(stored: StoredType): string {
  if (stored.kind === 'integer') return sqlTypeName(integerType(stored));
  return stored.kind === 'decimal' ? sqlTypeName(stored) : stored.kind.toUpperCase();
}
