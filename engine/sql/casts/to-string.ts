import { SqlError } from '../../base/errors/sql-error';
import { bracketsForNested } from '../../base/settings/definitions/legacy';
import type { DataType, DecimalType } from '../../base/types/data-type';
import { decimalType, MAX_DECIMAL_PRECISION, STRING } from '../../base/types/data-type';
import { isIntegral } from '../../base/types/type-traits';
import type { Lowering } from '../lowering';
import { asPhysical } from '../physical-type';
import type { Sql } from '../sql';
import { lambda, sql } from '../sql';
import { toWallTime } from '../time-zones';
import type { CastRequest } from './cast-request';
import { fastUnless } from './cast-request';

function decimalToString(cast: CastRequest, { precision, scale }: DecimalType): Sql {
  if (scale === MAX_DECIMAL_PRECISION) return cast.slow();
  // DuckDB leaves out the zero before the point unless the type has room for it.
  const text = asPhysical(asPhysical(cast.input, decimalType(Math.max(precision, scale + 1), scale)), STRING);
  return cast.mode === 'legacy' && scale > 6 ? fastUnless(sql`abs(${cast.input}) < 0.000001`, text, cast) : text;
}

/** Where Java writes an exponent, or a word. */
const needsExponent = (value: Sql): Sql => sql`(abs(${value}) >= 1e7 OR (abs(${value}) < 1e-3 AND ${value} <> 0))`;

const printsAlike = (type: DataType): boolean => isIntegral(type) || type.kind === 'boolean' || type.kind === 'string';

function arrayToString(list: Sql): Sql {
  const texts = sql`list_transform(${list}, ${lambda((element) => sql`coalesce(${asPhysical(element, STRING)}, 'null')`)})`;
  return sql`CASE WHEN ${list} IS NOT NULL THEN concat('[', list_aggregate(${texts}, 'string_agg', ', '), ']') END`;
}

const SHOWN_BYTES = 40;

/** A cast from BINARY that fails where it would have to change a byte. */
export function textOfSameBytes(bytes: Sql, lowering: Lowering): Sql {
  const decoded = sql`decode(${bytes}, 'replace')`;
  const shown = sql`left(hex(${bytes}), ${2 * SHOWN_BYTES})`;
  const failure = lowering.raise(STRING, (hex) => new SqlError('INVALID_UTF8_STRING', { hex }), shown);
  return sql`CASE WHEN encode(${decoded}) <> ${bytes} THEN ${failure} ELSE ${decoded} END`;
}

export function lowerCastToString(cast: CastRequest): Sql {
  const { input, lowering } = cast;
  const from = input.type;
  const text = asPhysical(input, STRING);
  switch (from.kind) {
    case 'decimal':
      return decimalToString(cast, from);
    case 'float':
      // Past seven digits DuckDB may print more than it takes to tell a FLOAT from its neighbours.
      return fastUnless(sql`${needsExponent(input)} OR strlen(${text}) > 8`, text, cast);
    case 'double':
      return fastUnless(needsExponent(input), text, cast);
    case 'binary': {
      // For bytes that are not UTF-8 DuckDB puts `?`, and Java U+FFFD. Its 'ignore' would let some of them through.
      const decoded = sql`decode(${input}, 'replace')`;
      return fastUnless(sql`encode(${decoded}) <> ${input}`, decoded, cast);
    }
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz': {
      const wall = from.kind === 'timestamp' ? asPhysical(toWallTime(input, lowering), STRING) : text;
      return fastUnless(sql`${input} NOT BETWEEN DATE '0001-01-02' AND DATE '9999-12-31'`, wall, cast);
    }
    case 'array':
      return printsAlike(from.element) && !lowering.settings.get(bracketsForNested)
        ? arrayToString(input)
        : cast.slow();
    default:
      return printsAlike(from) ? text : cast.slow();
  }
}
