import { Random } from '../../differential/random';
import { awkwardTexts } from '../../support/awkward-text';
import { sqlName, sqlString } from '../../support/sql-text';

const random = new Random(1);
const TEXTS = awkwardTexts(random, 36);
/** Spark's metastore takes no comma in a name. */
const NAMES = awkwardTexts(random, 36, (text) => !text.includes(','));
/** Spark cannot make a folder for NUL, nor for other than ASCII in every locale. */
const PARTS = awkwardTexts(random, 36, (text) => !/[\0\P{ASCII}]/u.test(text));

export const AWKWARD_ROW_COUNT = TEXTS.length;

/** Rows with awkward names, values and partition values. */
export const AWKWARD_ROWS = `SELECT * FROM VALUES ${TEXTS.map((text, n) => `(${NAMES.map(() => sqlString(text))}, ${sqlString(PARTS[n])})`)}
  AS t(${NAMES.map(sqlName)}, part)`;

export const storeAwkward = (table: string, location: string, query: string): string =>
  `CREATE TABLE ${table} USING parquet PARTITIONED BY (part) LOCATION '${location}' AS ${query}`;

export const filesAt = (location: string): string => `SELECT * FROM parquet.\`${location}\``;

/** Each row with its names, in a form that a shell prints on one line. */
export const awkwardDigests = (query: string): string =>
  `SELECT md5(to_json(struct(*))) AS digest FROM (${query}) rows`;
