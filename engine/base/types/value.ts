/**
 * A SQL value in JavaScript. It means something only together with its type:
 *
 * | Type                                  | Value                                                        |
 * | ------------------------------------- | ------------------------------------------------------------ |
 * | TINYINT, SMALLINT, INT, FLOAT, DOUBLE | `number`                                                     |
 * | BIGINT                                | `bigint`                                                     |
 * | DECIMAL                               | `bigint`, unscaled                                           |
 * | STRING, BINARY                        | `string`, `Uint8Array`                                       |
 * | DATE                                  | `number` of days since 1970-01-01                            |
 * | TIMESTAMP, TIMESTAMP_NTZ              | `bigint` microseconds since the epoch: in UTC, on the wall   |
 * | Year-month, day-time interval         | `number` of months, `bigint` of microseconds                 |
 * | Calendar interval                     | `[months, days, microseconds]`                               |
 * | ARRAY, STRUCT, MAP                    | the elements, the fields by position, `[key, value]` entries |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[];

export type MapValue = readonly (readonly [key: Value, value: Value])[];
export type CalendarIntervalValue = readonly [months: number, days: number, microseconds: bigint];
export type Row = readonly Value[];
