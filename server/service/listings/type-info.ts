import { BOOLEAN, INT, SMALLINT, STRING } from '../../../engine/base/types/data-type';
import { JDBC_TYPES } from './jdbc-types';
import { layOut } from './layout';

/** The constants of `DatabaseMetaData`. */
const NULLABLE = 1;
const [NOT_SEARCHABLE, SEARCHABLE] = [0, 3];

const TYPES: readonly (readonly [kind: keyof typeof JDBC_TYPES, precision?: number])[] = [
  ['void'],
  ['boolean'],
  ['string'],
  ['binary'],
  ['tinyint', 3],
  ['smallint', 5],
  ['int', 10],
  ['bigint', 19],
  ['float', 7],
  ['double', 15],
  ['decimal', 38],
  ['date'],
  ['timestamp'],
  ['array'],
  ['map'],
  ['struct'],
  ['char'],
  ['varchar'],
  ['year_month_interval'],
  ['day_time_interval'],
];

export const TYPE_INFO = layOut(
  {
    TYPE_NAME: STRING,
    DATA_TYPE: INT,
    PRECISION: INT,
    LITERAL_PREFIX: STRING,
    LITERAL_SUFFIX: STRING,
    CREATE_PARAMS: STRING,
    NULLABLE: SMALLINT,
    CASE_SENSITIVE: BOOLEAN,
    SEARCHABLE: SMALLINT,
    UNSIGNED_ATTRIBUTE: BOOLEAN,
    FIXED_PREC_SCALE: BOOLEAN,
    AUTO_INCREMENT: BOOLEAN,
    LOCAL_TYPE_NAME: STRING,
    MINIMUM_SCALE: SMALLINT,
    MAXIMUM_SCALE: SMALLINT,
    SQL_DATA_TYPE: INT,
    SQL_DATETIME_SUB: INT,
    NUM_PREC_RADIX: INT,
  },
  TYPES.map(([kind, precision]) => ({
    TYPE_NAME: kind.replace(/(.*)_interval/, 'interval_$1').toUpperCase(),
    DATA_TYPE: JDBC_TYPES[kind],
    PRECISION: precision,
    NULLABLE,
    CASE_SENSITIVE: kind === 'string',
    SEARCHABLE: ['array', 'map', 'struct'].includes(kind) ? NOT_SEARCHABLE : SEARCHABLE,
    UNSIGNED_ATTRIBUTE: precision === undefined,
    FIXED_PREC_SCALE: false,
    AUTO_INCREMENT: false,
    MINIMUM_SCALE: 0,
    MAXIMUM_SCALE: 0,
    NUM_PREC_RADIX: precision === undefined ? null : 10,
  })),
);
