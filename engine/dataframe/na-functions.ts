import type { Attribute } from '../analyzer/scope';
import type { DataType } from '../base/types/data-type';
import { isFloating, isNumeric } from '../base/types/type-traits';
import { checkCount, entriesOf, invalidArgument } from '../values/arguments';
import { DataType as PublicType } from '../values/data-types';
import type { Column } from './column';
import { asValue, call, columnOf } from './column';
import type { DataFrame } from './dataframe';
import { mapColumns, namedColumns } from './operations/columns';
import { filter } from './operations/rows';

type Scalar = string | number | bigint | boolean;

/** `DataFrame.na`: ways to deal with NULL, and with NaN, which counts as missing too. */
export class DataFrameNaFunctions {
  readonly #source: DataFrame;

  /** @internal */
  constructor(source: DataFrame) {
    this.#source = source;
  }

  /** Drops the rows in which any or all of the columns are missing, or which have fewer values than a number. */
  drop(how: 'any' | 'all' | number = 'any', columns?: readonly string[]): DataFrame {
    if (typeof how === 'number') checkCount(how, 'na.drop');
    else if (how !== 'any' && how !== 'all') throw invalidArgument('na.drop', "'any', 'all' or a number", how);
    return this.#source.derive(async (input, context) => {
      const tests = (await namedColumns(input, columns, context)).map((attribute) => present(attribute).isNotNull());
      const least = how === 'any' ? tests.length : how === 'all' ? 1 : how;
      const count = tests.reduce((sum, test) => sum.plus(test.cast('int')), asValue(0));
      return filter(input, count.geq(least), context);
    });
  }

  /** Fills the columns whose type suits the value, or each named column with a value of its own. */
  fill(value: Scalar, columns?: readonly string[]): DataFrame;
  fill(values: Readonly<Record<string, Scalar>>): DataFrame;
  fill(value: Scalar | Readonly<Record<string, Scalar>>, columns?: readonly string[]): DataFrame {
    if (value === null || value === undefined) throw invalidArgument('na.fill', 'a value', value);
    const filled = (attribute: Attribute, filler: Scalar): Column =>
      call('coalesce', present(attribute), castLike(attribute, filler));
    if (typeof value !== 'object') return this.#change(columns, value, (attribute) => filled(attribute, value));
    return Object.entries(value).reduce(
      (source, [name, filler]) => source.na.#change([name], undefined, (attribute) => filled(attribute, filler)),
      this.#source,
    );
  }

  /** Replaces values in the named columns, or in all with `'*'`, whose type suits those values. */
  replace(
    columns: string | readonly string[],
    replacements: ReadonlyMap<Scalar, Scalar | null> | Readonly<Record<string, string | null>>,
  ): DataFrame {
    const pairs = entriesOf<Scalar, Scalar | null>(replacements);
    if (pairs.length === 0) return this.#source;
    const kinds = new Set(pairs.flat().flatMap((value) => (value === null ? [] : [kindOfValue(value)])));
    if (kinds.size > 1)
      throw invalidArgument('na.replace', 'keys and values of one type (a Map, for numbers)', replacements);
    const names = columns === '*' ? undefined : [columns].flat();
    return this.#change(names, pairs[0][0], (attribute) => {
      const column = columnOf(attribute);
      const equals = (key: Scalar): Column =>
        column.equalTo(isFloating(attribute.column.type) ? castLike(attribute, key) : key);
      return call('when', ...pairs.flatMap(([key, value]) => [equals(key), castLike(attribute, value)]), column);
    });
  }

  /** Changes the named columns, or only those of them whose type suits `sample`. */
  #change(
    names: readonly string[] | undefined,
    sample: Scalar | undefined,
    change: (attribute: Attribute) => Column,
  ): DataFrame {
    return this.#source.derive(async (input, context) => {
      const chosen = (await namedColumns(input, names, context)).filter(
        ({ column }) => sample === undefined || kindOfType(column.type) === kindOfValue(sample),
      );
      return mapColumns(input, (each) => (chosen.includes(each) ? change(each).as(each.name) : undefined), context);
    });
  }
}

const kindOfValue = (value: Scalar): string => (typeof value === 'bigint' ? 'number' : typeof value);
const kindOfType = (type: DataType): string => (isNumeric(type) ? 'number' : type.kind);

const castLike = ({ column }: Attribute, value: Scalar | null): Column =>
  asValue(value).cast(new PublicType(column.type));

/** The column, with NULL for NaN. */
function present(attribute: Attribute): Column {
  const column = columnOf(attribute);
  return isFloating(attribute.column.type) ? call('nanvl', column, castLike(attribute, null)) : column;
}
