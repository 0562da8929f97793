// DuckDB merges identical expressions, even random ones, so `random() < 0.5 AND random() < 0.5` holds for half of the
// rows. To keep them apart, each call includes a unique number that does not affect its result.
import type { Sql } from './sql';
import { sql } from './sql';

const UUID_LENGTH = 36;

let lastCall = 0;

/** At least 0 and below 1. */
export const randomFraction = (): Sql => sql`least(random(), ${++lastCall})`;

export const randomUuid = (): Sql => sql`left(CAST(uuid() AS VARCHAR), ${UUID_LENGTH + (++lastCall % 2 ** 30)})`;
