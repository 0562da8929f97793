// DuckDB takes two expressions that read alike for one, even random ones: `random() < 0.5 AND random() < 0.5` holds
// for half of the rows. So each call carries a number of its own, in a place where it changes nothing.
import type { Sql } from './sql';
import { sql } from './sql';

const UUID_LENGTH = 36;

let lastCall = 0;

/** At least 0 and below 1. */
export const randomFraction = (): Sql => sql`least(random(), ${++lastCall})`;

export const randomUuid = (): Sql => sql`left(CAST(uuid() AS VARCHAR), ${UUID_LENGTH + (++lastCall % 2 ** 30)})`;
