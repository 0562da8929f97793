import type { TableColumn } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import { storeAssignmentPolicy } from '../base/settings/definitions/storage';
import type { Settings } from '../base/settings/settings';
import { canCast, canStoreAssign, canUpCast } from '../base/types/casts/castability';
import type { DataType, Field, StructType } from '../base/types/data-type';
import { sqlTypeName } from '../base/types/type-names';
import { childTypes, isIntegral, isNested, isNumeric, sameType, withoutLengthLimits } from '../base/types/type-traits';
import { findColumn } from '../catalog/column-names';
import { fieldsOf } from '../catalog/fields';
import type { Binder } from '../plan/call-context';
import type { Expression } from '../plan/expression';
import { newColumn } from '../plan/expression';
import { defineFunction } from '../plan/function-definition';
import { any } from '../plan/parameters';
import type { Plan } from '../plan/plan';
import type { Lowering } from '../sql/lowering';
import { fieldOf, structValue } from '../sql/physical-type';
import type { Operand, Sql } from '../sql/sql';
import { sql, typed } from '../sql/sql';
import { enforceLengths, hasLengthLimit, mapChildren } from '../sql/string-limits';

export interface Assignment {
  /** For error messages. */
  readonly table: readonly string[];
  /** Whether the fields of structs are matched by name, and not by position. */
  readonly byName: boolean;
  readonly binder: Binder;
}

type Conversion = (value: Operand, lowering: Lowering) => Sql;

/** A value as a column stores it, by `spark.sql.storeAssignmentPolicy`. It throws where the policy forbids the types. */
export function assignTo(field: Field, value: Expression, assignment: Assignment): Expression {
  const type = withoutLengthLimits(field.type);
  if (sameType(value.type, type) && !hasLengthLimit(field.type)) return value;
  const convert = conversion(value.type, type, [field.name], assignment);
  const store = defineFunction({
    name: 'store',
    doc: 'Converts a value for a column of a table.',
    examples: [],
    parameters: { value: any },
    returns: () => type,
    duckdb: (operands, call) => enforceLengths(sql`(${convert(operands.value, call)})`, field.type, field.name, call),
  });
  return assignment.binder.call(store, [value]);
}

function conversion(from: DataType, to: DataType, column: readonly string[], assignment: Assignment): Conversion {
  if (sameType(from, to)) return (value) => value;
  if (from.kind === 'struct' && to.kind === 'struct') return structConversion(from, to, column, assignment);
  if (from.kind !== to.kind || !isNested(to)) return plainConversion(from, to, column, assignment);
  const [sources, targets] = [childTypes(from), childTypes(to)];
  const names = to.kind === 'array' ? ['element'] : ['key', 'value'];
  const parts = names.map((name, at) => conversion(sources[at], targets[at], [...column, name], assignment));
  return (value, lowering) => mapChildren(value, to, (child, at) => parts[at](typed(child, sources[at]), lowering));
}

function structConversion(
  from: StructType,
  to: StructType,
  column: readonly string[],
  assignment: Assignment,
): Conversion {
  const { table, byName, binder } = assignment;
  const sources = to.fields.map((field, position): Field => {
    const source = byName ? findColumn(from.fields, field.name, binder.settings) : from.fields.at(position);
    if (source) return source;
    const lack = byName ? 'CANNOT_FIND_DATA' : 'STRUCT_MISSING_FIELDS';
    throw new SqlError(`INCOMPATIBLE_DATA_FOR_TABLE.${lack}`, { table, column: [...column, field.name] });
  });
  const extra = from.fields.find((field) => !sources.includes(field));
  if (extra)
    throw new SqlError('INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_STRUCT_FIELDS', { table, column: [...column, extra.name] });

  const parts = to.fields.map((field, at) =>
    conversion(sources[at].type, field.type, [...column, field.name], assignment),
  );
  return (value, lowering) => {
    const fields = sources.map((source, at) =>
      parts[at](typed(fieldOf(value, from.fields.indexOf(source)), source.type), lowering),
    );
    return sql`CASE WHEN ${value} IS NOT NULL THEN ${structValue(fields)} END`;
  };
}

function plainConversion(
  from: DataType,
  to: DataType,
  column: readonly string[],
  { table, binder }: Assignment,
): Conversion {
  const details = { table, column, from: sqlTypeName(from), to: sqlTypeName(to) };
  const isLegacy = binder.settings.get(storeAssignmentPolicy) === 'LEGACY';
  if (!isAllowed(from, to, binder.settings)) {
    if (isLegacy)
      throw new SqlError('DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION', { ...details, call: column.join('.') });
    throw new SqlError('INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST', details);
  }
  if (isLegacy) return (value, lowering) => lowering.cast(value, to, 'legacy');
  const mayOverflow = isNumeric(from) && (isIntegral(to) || to.kind === 'decimal') && !canUpCast(from, to);
  if (!mayOverflow) return (value, lowering) => lowering.cast(value, to, 'ansi');

  return (value, lowering) => {
    const overflow = lowering.raise(to, () => new SqlError('CAST_OVERFLOW_IN_TABLE_INSERT', details));
    // Spark turns NaN and the infinities into a NULL decimal.
    const isAbsent = to.kind === 'decimal' ? sql`${value} IS NULL OR NOT isfinite(${value})` : sql`${value} IS NULL`;
    return sql`CASE WHEN ${isAbsent} THEN NULL ELSE coalesce(${lowering.cast(value, to, 'try')}, ${overflow}) END`;
  };
}

function isAllowed(from: DataType, to: DataType, settings: Settings): boolean {
  switch (settings.get(storeAssignmentPolicy)) {
    case 'ANSI':
      return canStoreAssign(from, to);
    case 'STRICT':
      return canUpCast(from, to);
    case 'LEGACY':
      return canCast(from, to, 'legacy');
  }
}

export function projectAssigned(
  input: Plan,
  values: readonly Expression[],
  targets: readonly TableColumn[],
  assignment: Assignment,
): Plan {
  const items = fieldsOf(targets).map((field, position) => {
    const expression = assignTo(field, values[position], assignment);
    return { column: newColumn(field.name, withoutLengthLimits(field.type)), expression };
  });
  return { kind: 'project', input, items };
}
