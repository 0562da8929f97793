import { Settings } from '../../base/settings/settings';
import { parseSelectItem } from '../../parser/parse';
import { parsed } from '../../values/arguments';
import type { TypeOrName } from '../../values/data-types';
import { engineType } from '../../values/data-types';
import type { InputValue } from '../../values/row';
import type { ColumnOrName, ColumnOrValue } from '../column';
import { asColumn, asValue, call, callWith, Column, structOf } from '../column';
import type { DataFrame } from '../dataframe';
import { builtIns } from './built-in';
import type { BuiltInFunctions } from './signatures';
import { scalarDefinition } from './user-definitions';
import type { FunctionOptions, UserDefinedFunction } from './user-functions';
import { callable } from './user-functions';

/** Every built-in function of SQL, and those that only a program needs. */
export interface Functions extends BuiltInFunctions {
  /** A column by name, such as `'price'`, `'orders.price'` or `'*'`. */
  col(name: string): Column;
  lit(value: ColumnOrValue): Column;
  /** An expression in SQL. */
  expr(text: string): Column;
  asc(column: ColumnOrName): Column;
  desc(column: ColumnOrName): Column;
  /** Starts a CASE, which the column's `when` and `otherwise` go on with. */
  when(condition: Column, value: ColumnOrValue): Column;
  struct(...columns: ColumnOrName[]): Column;
  /** Removes spaces, or these characters, from both ends. */
  trim(column: ColumnOrName, characters?: Column | string): Column;
  ltrim(column: ColumnOrName, characters?: Column | string): Column;
  rtrim(column: ColumnOrName, characters?: Column | string): Column;
  countDistinct(...columns: ColumnOrName[]): Column;
  sumDistinct(column: ColumnOrName): Column;
  /** Calls any function that SQL can, such as one that CREATE FUNCTION made. */
  callUDF(name: string, ...args: ColumnOrName[]): Column;
  /** Like `context.udf.register`, for a function that needs no name in SQL. */
  udf(code: (...args: never[]) => InputValue, returnType: TypeOrName, options?: FunctionOptions): UserDefinedFunction;
  /** Changes nothing: the engine chooses how to join. */
  broadcast(frame: DataFrame): DataFrame;
}

/** SQL takes the characters first. */
const trimming = (name: string) => (column: ColumnOrName, characters?: Column | string) =>
  characters === undefined ? call(name, asColumn(column)) : call(name, characters, asColumn(column));

export const functions: Functions = {
  ...builtIns,
  col: asColumn,
  lit: asValue,
  expr(source) {
    const { expression, aliases } = parsed(source, (text) => parseSelectItem(text, new Settings()));
    return new Column(expression, aliases);
  },
  asc: (column) => asColumn(column).asc(),
  desc: (column) => asColumn(column).desc(),
  when: (condition, value) => call('when', condition, value),
  struct: (...columns) => structOf(columns.map(asColumn)),
  trim: trimming('trim'),
  ltrim: trimming('ltrim'),
  rtrim: trimming('rtrim'),
  countDistinct: (...columns) => callWith('count', columns.map(asColumn), { distinct: true }),
  sumDistinct: (column) => callWith('sum', [asColumn(column)], { distinct: true }),
  callUDF: (name, ...args) => callWith(name, args.map(asColumn), { name: name.split('.') }),
  udf: (code, returnType, options = {}) => callable(scalarDefinition('UDF', code, engineType(returnType), options)),
  broadcast: (frame) => frame,
};
