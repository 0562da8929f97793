import { FALSE_WORDS, TRUE_WORDS } from '../../base/types/casts/from-string';
import type { Sql } from '../sql';
import { quoted, sql } from '../sql';
import { toInstant } from '../time-zones';
import type { CastRequest } from './cast-request';
import { orSlow } from './cast-request';
import { attempted } from './numbers';

const WHOLE = '[+-]?[0-9]+';
const DAY = '[0-9]{4}-[0-9]{2}-[0-9]{2}';
const TIME = '[ T]([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]{1,6})?';
const OFFSET = '[+-](0[0-9]|1[0-7]):[0-5][0-9]';

/** A shape of text that DuckDB reads as Spark does, and the SQL that reads it. */
type PlainForm = readonly [pattern: string, value: Sql];

/** Text that matches no form is cast in JavaScript. All valid text matches `hint`, so the rest is NULL at once. */
function readText(cast: CastRequest, forms: readonly PlainForm[], hint: string): Sql {
  const { input, mode } = cast;
  const branches = forms.reduce(
    (earlier, [pattern, value]) => sql`${earlier} WHEN regexp_full_match(${input}, ${quoted(pattern)}) THEN ${value}`,
    sql`CASE`,
  );
  return orSlow(
    sql`${branches} END`,
    cast,
    mode === 'ansi' ? undefined : sql`regexp_matches(${input}, ${quoted(hint)})`,
  );
}

export function lowerCastFromString(cast: CastRequest): Sql {
  const { input, to, mode, lowering } = cast;
  const read = attempted(input, cast.to);
  switch (to.kind) {
    case 'binary':
      return sql`encode(${input})`;
    case 'boolean': {
      const anyOf = (words: readonly string[]): string =>
        words.map((word) => word.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)).join('|');
      return readText(
        cast,
        [
          [anyOf(TRUE_WORDS), sql`true`],
          [anyOf(FALSE_WORDS), sql`false`],
        ],
        '[\\x00-\\x20\\x7f]',
      );
    }
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const truncated: PlainForm = [`${WHOLE}\\.[0-9]*`, attempted(sql`split_part(${input}, '.', 1)`, cast.to)];
      return readText(
        cast,
        mode === 'legacy' ? [[WHOLE, read], truncated] : [[WHOLE, read]],
        '^[\\x00-\\x20\\x7f0-9.+-]+$',
      );
    }
    case 'float':
    case 'double':
      return readText(
        cast,
        [[`${WHOLE}(\\.[0-9]+)?([eE][+-]?[0-9])?`, read]],
        '(?i)^[\\x00-\\x20]*[+-]?([0-9.]|inf|nan)',
      );
    case 'decimal':
      return readText(cast, [['[+-]?[0-9]{1,38}(\\.[0-9]{1,38})?', read]], '^[\\x00-\\x20\\p{Nd}.eE+-]+$');
    case 'date':
      return readText(
        cast,
        [
          [DAY, read],
          [`${DAY}[ T].*`, attempted(sql`left(${input}, 10)`, cast.to)],
        ],
        '[0-9]{4}',
      );
    case 'timestamp':
    case 'timestamp_ntz': {
      const atOffset = sql`make_timestamp(epoch_us(TRY_CAST(${input} AS TIMESTAMPTZ)))`;
      const local = to.kind === 'timestamp' ? toInstant(read, lowering) : read;
      return readText(
        cast,
        [
          [`${DAY}(${TIME})?`, local],
          [`${DAY}${TIME}Z`, read],
          [`${DAY}${TIME}${OFFSET}`, to.kind === 'timestamp' ? atOffset : read],
        ],
        '[0-9]',
      );
    }
    default:
      return cast.slow();
  }
}
