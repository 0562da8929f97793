import type { Context } from '../analyzer/context';
import { retainGroupColumns } from '../base/settings/definitions/dataframe';
import { sqlTypeName } from '../base/types/type-names';
import { isNumeric } from '../base/types/type-traits';
import { invalidArgument } from '../values/arguments';
import type { ColumnOrName, ColumnOrValue } from './column';
import { asColumn, asValue, call, Column, columnOf } from './column';
import type { DataFrame } from './dataframe';
import type { Resolved } from './frame';
import type { Grouping } from './operations/aggregate';
import { aggregate, distinctValues, pivot } from './operations/aggregate';
import { namedColumns } from './operations/columns';

/** An aggregate, or the name of an aggregate function for each of some columns: `{ price: 'max' }`. */
export type Aggregates = Column | Readonly<Record<string, string>>;

interface Pivot {
  readonly column: Column;
  readonly values?: readonly Column[];
}

/** The groups of `groupBy`, `rollup` or `cube`. */
export class GroupedData {
  readonly #source: DataFrame;
  readonly #grouping: Grouping;
  readonly #pivot?: Pivot;

  /** @internal */
  constructor(source: DataFrame, grouping: Grouping, by?: Pivot) {
    this.#source = source;
    this.#grouping = grouping;
    this.#pivot = by;
  }

  /** The keys come first, unless `spark.sql.retainGroupColumns` is false. */
  agg(...aggregates: Aggregates[]): DataFrame {
    const columns = aggregates.flatMap((each) => {
      if (each instanceof Column) return [each];
      if (typeof each !== 'object' || each === null) throw invalidArgument('agg', 'columns or an object', each);
      return Object.entries(each).map(([column, name]) => call(name === 'mean' ? 'avg' : name, asColumn(column)));
    });
    if (columns.length === 0) throw invalidArgument('agg', 'at least one aggregate', aggregates);
    return this.#aggregate(async () => columns);
  }

  count(): DataFrame {
    return this.agg(call('count', 1).as('count'));
  }

  /** Of the named columns, or of all that are numbers. So too for `avg`, `min` and `max`. */
  sum(...columns: string[]): DataFrame {
    return this.#ofNumbers('sum', columns);
  }

  avg(...columns: string[]): DataFrame {
    return this.#ofNumbers('avg', columns);
  }

  mean(...columns: string[]): DataFrame {
    return this.avg(...columns);
  }

  min(...columns: string[]): DataFrame {
    return this.#ofNumbers('min', columns);
  }

  max(...columns: string[]): DataFrame {
    return this.#ofNumbers('max', columns);
  }

  /** Makes a column of each value. Without a list, each action first runs a query to find them. */
  pivot(column: ColumnOrName, values?: readonly ColumnOrValue[]): GroupedData {
    if (this.#pivot || this.#grouping.kind !== 'set') {
      throw invalidArgument('pivot', 'the groups of groupBy', this.#pivot ? 'pivot' : this.#grouping.kind);
    }
    return new GroupedData(this.#source, this.#grouping, { column: asColumn(column), values: values?.map(asValue) });
  }

  #ofNumbers(name: string, names: readonly string[]): DataFrame {
    return this.#aggregate(async (input, context) => {
      const attributes = await namedColumns(input, names.length > 0 ? names : undefined, context);
      const other = names.length > 0 && attributes.find(({ column }) => !isNumeric(column.type));
      if (other) throw invalidArgument(name, 'columns of numbers', `${other.name} ${sqlTypeName(other.column.type)}`);
      return attributes
        .filter(({ column }) => isNumeric(column.type))
        .map((attribute) => call(name, columnOf(attribute)));
    });
  }

  #aggregate(aggregatesOf: (input: Resolved, context: Context) => Promise<readonly Column[]>): DataFrame {
    const { keys } = this.#grouping;
    const retained = this.#source.runner.session.settings.get(retainGroupColumns) ? keys : [];
    return this.#source.derive(async (input, context) => {
      const aggregates = await aggregatesOf(input, context);
      if (!this.#pivot) return aggregate(input, this.#grouping, [...retained, ...aggregates], context);
      const { column, values = await distinctValues(input, column, context) } = this.#pivot;
      return pivot(input, keys, { column, values }, aggregates, context);
    });
  }
}
