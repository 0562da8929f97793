import { SqlError } from '../../base/errors/sql-error';
import { castOptions } from '../../base/types/casts/cast-options';
import { valueCaster } from '../../base/types/casts/cast-value';
import type { DataType } from '../../base/types/data-type';
import { specialValue } from '../../base/types/datetime/parse';
import { sessionZone } from '../../base/types/datetime/session-zone';
import type { EvaluationMode } from '../../base/types/evaluation-mode';
import { isDatetime, isNumeric, sameStructure } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import { constant } from '../constant';
import type { Lowering } from '../lowering';
import { asPhysical, fieldOf, structValue } from '../physical-type';
import type { Operand, Sql } from '../sql';
import { lambda, sql, typed } from '../sql';
import type { CastRequest } from './cast-request';
import { lowerDatetimeCast } from './datetimes';
import { lowerCastFromString } from './from-string';
import { lowerNumberCast } from './numbers';
import { lowerCastToString } from './to-string';

/** Spark's cast of an operand, which may be used many times. The result has exactly the physical type of `to`. */
export function lowerCast(input: Operand, to: DataType, mode: EvaluationMode, lowering: Lowering): Operand {
  const from = input.type;
  const caster = (): ((value: Value) => Value) => valueCaster(from, to, castOptions(mode, lowering.settings));
  const known = input.constant;
  if (known !== undefined) return folded(() => specialDatetime(known, to, lowering) ?? caster()(known), to, lowering);
  const exact = from.kind === 'decimal' ? typed(asPhysical(input, from), from) : input;
  if (sameStructure(from, to)) return typed(exact, to);
  return typed(castSql({ input, to, mode, lowering, slow: () => lowering.javascript([exact], to, caster()) }), to);
}

/** Computes a constant now. An error is deferred until a row needs the value. */
export function folded(compute: () => Value, type: DataType, lowering: Lowering): Operand {
  try {
    return constant(compute(), type);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return typed(
      lowering.raise(type, () => error),
      type,
    );
  }
}

/** Spark reads words such as `today` only in a constant. */
function specialDatetime(value: Value, { kind }: DataType, { settings, now }: Lowering): Value | undefined {
  const applies = typeof value === 'string' && (kind === 'date' || kind === 'timestamp' || kind === 'timestamp_ntz');
  return applies ? specialValue(value, kind, sessionZone(settings), now) : undefined;
}

const isNumberOrBoolean = (type: DataType): boolean => isNumeric(type) || type.kind === 'boolean';

function castSql(cast: CastRequest): Sql {
  const { input, to } = cast;
  const from = input.type;
  // The input is still computed, since `raise_error` has this type. DuckDB can cast text to any type.
  if (from.kind === 'void') return asPhysical(sql`CAST(${input} AS VARCHAR)`, to);
  if (to.kind === 'string') return lowerCastToString(cast);
  if (from.kind === 'string') return lowerCastFromString(cast);
  if (isNumberOrBoolean(from) && isNumberOrBoolean(to)) return lowerNumberCast(cast);
  if (isDatetime(from) || isDatetime(to)) return lowerDatetimeCast(cast);
  return nestedCastSql(cast) ?? cast.slow();
}

function nestedCastSql({ input, to, mode, lowering }: CastRequest): Sql | undefined {
  const from = input.type;
  const part = (value: Sql, source: DataType, target: DataType): Sql =>
    lowerCast(typed(value, source), target, mode, lowering);
  const each = (list: Sql, source: DataType, target: DataType): Sql =>
    sameStructure(source, target)
      ? list
      : sql`list_transform(${list}, ${lambda((element) => part(element, source, target))})`;

  if (from.kind === 'array' && to.kind === 'array') return each(input, from.element, to.element);
  if (from.kind === 'map' && to.kind === 'map') {
    return sql`map(${each(sql`map_keys(${input})`, from.key, to.key)}, ${each(sql`map_values(${input})`, from.value, to.value)})`;
  }
  if (from.kind !== 'struct' || to.kind !== 'struct') return undefined;
  const fields = from.fields.map((field, position) =>
    part(fieldOf(input, position), field.type, to.fields[position].type),
  );
  return sql`CASE WHEN ${input} IS NOT NULL THEN ${structValue(fields)} END`;
}
