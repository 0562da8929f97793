import type { Sql } from './sql';
import { sql } from './sql';

export const isAscii = (text: Sql): Sql => sql`(strlen(${text}) = length(${text}))`;
