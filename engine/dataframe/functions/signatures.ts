// Generated from the function registry by "npm run docs".
import type { Column, ColumnOrValue } from '../column';
import type { TypeOrName } from '../../values/data-types';
import type { Options } from '../io/options';

/** A string is the name of a column here, and anything else is a value. */
type Argument = ColumnOrValue;

export interface BuiltInFunctions {
  /** A number or an interval without its sign. */
  abs(value: Argument): Column;
  /** The angle, in radians, that has this cosine. */
  acos(value: Argument): Column;
  /** The inverse of `cosh`. */
  acosh(value: Argument): Column;
  /** The date some months later, or the last day of that month if it is too short. */
  add_months(start: Argument, months: Argument): Column;
  /** Decrypts what `aes_encrypt` gave. A wrong key or damaged data is an error. */
  aes_decrypt(expr: Argument, key: Argument, mode?: Argument, padding?: Argument, aad?: Argument): Column;
  /** Encrypts with a key of 16, 24 or 32 bytes, in GCM, CBC or ECB mode. The initialization vector is random unless given, and starts the result. */
  aes_encrypt(expr: Argument, key: Argument, mode?: Argument, padding?: Argument, iv?: Argument, aad?: Argument): Column;
  /** Folds an array from the left: `merge` takes the state and an element, and gives the next state, of the same type. `finish` turns the last state into the result. */
  aggregate(list: Argument, start: Argument, merge: (...parameters: Column[]) => ColumnOrValue, finish?: (...parameters: Column[]) => ColumnOrValue): Column;
  /** True if both are true, false if either is false, and otherwise NULL. */
  and(...terms: Argument[]): Column;
  /** Whether some value is true. */
  any(condition: Argument): Column;
  /** The value in some row. With `ignoreNulls` or IGNORE NULLS, rows where it is NULL are passed over. */
  any_value(value: Argument, ignoreNulls?: ColumnOrValue): Column;
  /** How many different values there are. Spark estimates this to within `relativeSD`; Skep counts exactly. */
  approx_count_distinct(value: Argument, relativeSD?: ColumnOrValue): Column;
  /** The least value that has at least that fraction of the rows up to it, or an array of them. Spark may be off by 1 / `accuracy` of the rows. Skep is exact, but for an accuracy below the default on up to 50,000 values, where it picks as Spark does in one partition. */
  approx_percentile(value: Argument, percentage: ColumnOrValue, accuracy?: ColumnOrValue): Column;
  /** An array of the arguments, in the type that holds them all. */
  array(...elements: Argument[]): Column;
  /** An array of the values, without NULLs. */
  array_agg(value: Argument): Column;
  /** An array with one more element at its end. */
  array_append(array: Argument, element: ColumnOrValue): Column;
  /** An array without its NULLs. */
  array_compact(array: Argument): Column;
  /** Whether an array holds a value. If it does not, but holds a NULL, the answer is NULL. */
  array_contains(array: Argument, element: ColumnOrValue): Column;
  /** An array without repeated elements, in the order of their first occurrences. */
  array_distinct(array: Argument): Column;
  /** The distinct elements of the first array that are not in the second. */
  array_except(left: Argument, right: Argument): Column;
  /** An array with an element inserted at a position from 1 or, if negative, from the end. NULLs fill any gap. */
  array_insert(array: Argument, pos: Argument, element: ColumnOrValue): Column;
  /** The distinct elements of the first array that are also in the second. */
  array_intersect(left: Argument, right: Argument): Column;
  /** Joins the elements of an array with a delimiter. NULLs are skipped, unless there is a replacement for them. */
  array_join(array: Argument, delimiter: ColumnOrValue, nullReplacement?: ColumnOrValue): Column;
  /** The largest element of an array, NULLs aside. NaN is larger than any number. */
  array_max(array: Argument): Column;
  /** The smallest element of an array, NULLs aside. NaN is larger than any number. */
  array_min(array: Argument): Column;
  /** The first position of a value in an array, from 1, or 0 if it is not there. */
  array_position(array: Argument, element: ColumnOrValue): Column;
  /** An array with one more element at its start. */
  array_prepend(array: Argument, element: ColumnOrValue): Column;
  /** An array without the elements that equal a value. */
  array_remove(array: Argument, element: ColumnOrValue): Column;
  /** An array that holds a value so many times, up to 20 million. */
  array_repeat(element: Argument, count: Argument): Column;
  /** The number of elements in an array. Of NULL it is NULL. */
  array_size(array: Argument): Column;
  /** Sorts an array in ascending order with NULLs last, or by a comparator that gives a negative number, 0 or a positive number. A comparator is called on every pair of elements, so keep it for short arrays. */
  array_sort(array: Argument, comparator?: (...parameters: Column[]) => ColumnOrValue): Column;
  /** The distinct elements of two arrays. */
  array_union(left: Argument, right: Argument): Column;
  /** Whether two arrays share an element. If they do not, but neither is empty and one holds a NULL, the answer is NULL. */
  arrays_overlap(left: Argument, right: Argument): Column;
  /** An array of structs, the nth of which holds the nth element of each array. NULLs pad the shorter arrays. A field is named after its column, field or map key, or else its position. */
  arrays_zip(...arrays: Argument[]): Column;
  /** The code point of the first character, or 0 for the empty string. */
  ascii(str: Argument): Column;
  /** The angle, in radians, that has this sine. */
  asin(value: Argument): Column;
  /** The inverse of `sinh`. */
  asinh(value: Argument): Column;
  /** Gives NULL if a condition is true, and otherwise fails the statement. */
  assert_true(condition: Argument, message?: ColumnOrValue): Column;
  /** The angle, in radians, that has this tangent. */
  atan(value: Argument): Column;
  /** The angle, in radians, from the positive x axis to the point (x, y). */
  atan2(y: Argument, x: Argument): Column;
  /** The inverse of `tanh`. */
  atanh(value: Argument): Column;
  /** The mean of numbers or intervals. That of decimals has four more decimal places. */
  avg(value: Argument): Column;
  /** Binary data as Base64, in lines of 76 characters unless `spark.sql.chunkBase64String.enabled` is off. */
  base64(bin: Argument): Column;
  /** Short for `CAST(value AS BIGINT)`. */
  bigint(value: Argument): Column;
  /** The binary digits of a BIGINT, in two's complement. */
  bin(value: Argument): Column;
  /** Short for `CAST(value AS BINARY)`. */
  binary(value: Argument): Column;
  /** The bits that are set in every value. */
  bit_and(value: Argument): Column;
  /** How many bits are set in an integer, taken as a BIGINT, or in a BOOLEAN. */
  bit_count(value: Argument): Column;
  /** The bit of an integer at a position, counted from 0 at the low end. */
  bit_get(value: Argument, position: Argument): Column;
  /** The number of bits in binary data, or in a string as UTF-8. */
  bit_length(expr: Argument): Column;
  /** The bits that are set in some value. */
  bit_or(value: Argument): Column;
  /** The bits that are set in an odd number of values. */
  bit_xor(value: Argument): Column;
  /** Which bit of its bitmap stands for a number. */
  bitmap_bit_position(value: Argument): Column;
  /** Which bitmap of 32,768 bits holds a number. */
  bitmap_bucket_number(value: Argument): Column;
  /** A bitmap with a bit set at each position, as `bitmap_bit_position` gives them. */
  bitmap_construct_agg(position: Argument): Column;
  /** How many bits of a bitmap are set. */
  bitmap_count(bitmap: Argument): Column;
  /** A bitmap with the bits that are set in any of the bitmaps. */
  bitmap_or_agg(bitmap: Argument): Column;
  /** Whether all values are true, NULLs aside. */
  bool_and(condition: Argument): Column;
  /** Whether some value is true. */
  bool_or(condition: Argument): Column;
  /** Short for `CAST(value AS BOOLEAN)`. */
  boolean(value: Argument): Column;
  /** Rounds to a number of decimal places, which may be negative. A tie goes to the even digit. */
  bround(value: Argument, places?: ColumnOrValue): Column;
  /** Removes spaces, or the listed characters, from both ends of a string. */
  btrim(str: Argument, trimStr?: ColumnOrValue): Column;
  /** The number of elements in an array or entries in a map. Of NULL it is -1, unless ANSI mode is on or `spark.sql.legacy.sizeOfNull` is off. */
  cardinality(collection: Argument): Column;
  /** The cube root. */
  cbrt(value: Argument): Column;
  /** Rounds up to a whole number, or to a number of decimal places. Places give a DECIMAL. */
  ceil(value: Argument, places?: ColumnOrValue): Column;
  /** Rounds up to a whole number, or to a number of decimal places. Places give a DECIMAL. */
  ceiling(value: Argument, places?: ColumnOrValue): Column;
  /** The character whose code is the number modulo 256. A negative number gives the empty string. */
  char(expr: Argument): Column;
  /** The number of characters in a string, or of bytes in binary data. */
  char_length(expr: Argument): Column;
  /** The number of characters in a string, or of bytes in binary data. */
  character_length(expr: Argument): Column;
  /** The character whose code is the number modulo 256. A negative number gives the empty string. */
  chr(expr: Argument): Column;
  /** The first argument that is not NULL. Those after it are not computed. */
  coalesce(...values: Argument[]): Column;
  /** An array of the values, without NULLs. */
  collect_list(value: Argument): Column;
  /** An array of the different values, without NULLs. Skep sorts them; in Spark their order is arbitrary. */
  collect_set(value: Argument): Column;
  /** Joins strings, binary values or arrays end to end. It is NULL if any of them is. */
  concat(...values: Argument[]): Column;
  /** Joins strings and arrays of strings with a separator, skipping NULLs. */
  concat_ws(sep: ColumnOrValue, ...values: Argument[]): Column;
  /** Whether a string or binary value contains another. */
  contains(left: Argument, right: Argument): Column;
  /** Rewrites a 64-bit number from one base to another, each from 2 to 36. It is unsigned, unless `toBase` is negative. */
  conv(digits: Argument, fromBase: Argument, toBase: Argument): Column;
  /** Turns a TIMESTAMP_NTZ on one zone's clocks into the time on another's. The source, if left out, is the session's zone. */
  convert_timezone(source: Argument, target: Argument, timestamp?: Argument): Column;
  /** Pearson's coefficient of correlation. Rows in which either is NULL do not count. */
  corr(y: Argument, x: Argument): Column;
  /** The cosine of an angle in radians. */
  cos(value: Argument): Column;
  /** The hyperbolic cosine. */
  cosh(value: Argument): Column;
  /** The cotangent of an angle in radians. */
  cot(value: Argument): Column;
  /** How many rows have no NULL among the arguments. `count(*)` counts every row. */
  count(...values: Argument[]): Column;
  /** How many rows meet a condition. */
  count_if(condition: Argument): Column;
  /** A count-min sketch of the values in Spark's binary form, with the given relative error and confidence. */
  count_min_sketch(column: Argument, epsilon: ColumnOrValue, confidence: ColumnOrValue, seed: ColumnOrValue): Column;
  /** The covariance of a whole population. Rows in which either is NULL do not count. */
  covar_pop(y: Argument, x: Argument): Column;
  /** The covariance of a sample. Rows in which either is NULL do not count. */
  covar_samp(y: Argument, x: Argument): Column;
  /** The CRC-32 checksum. */
  crc32(expr: Argument): Column;
  /** The cosecant of an angle in radians. */
  csc(value: Argument): Column;
  /** The share of rows that sort no later than this one. */
  cume_dist(): Column;
  /** The date, in the session's time zone, on which the statement began. */
  curdate(): Column;
  /** The name of the one catalog. */
  current_catalog(): Column;
  /** The session's current database. */
  current_database(): Column;
  /** The date, in the session's time zone, on which the statement began. */
  current_date(): Column;
  /** The session's current database. */
  current_schema(): Column;
  /** The time at which the statement began. */
  current_timestamp(): Column;
  /** The session's time zone. */
  current_timezone(): Column;
  /** The user who opened the session. */
  current_user(): Column;
  /** Short for `CAST(value AS DATE)`. */
  date(value: Argument): Column;
  /** The date some days later. With a unit as a first argument it is `timestampadd`. */
  date_add(start: Argument, days: ColumnOrValue): Column;
  /** The days from `start` to `end`. With a unit as a first argument it is `timestampdiff`. */
  date_diff(end: Argument, start: Argument): Column;
  /** A timestamp as text in a date pattern, in the session's time zone. */
  date_format(timestamp: Argument, format: ColumnOrValue): Column;
  /** The date some days after 1970-01-01. */
  date_from_unix_date(days: Argument): Column;
  /** The same as `extract`, with the name of the field as a string. */
  date_part(field: ColumnOrValue, source: Argument): Column;
  /** The date some days earlier. */
  date_sub(start: Argument, days: ColumnOrValue): Column;
  /** The start of a timestamp's DAY (DD), HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND, or of any unit that `trunc` takes. Any other unit gives NULL. */
  date_trunc(unit: ColumnOrValue, timestamp: Argument): Column;
  /** The date some days later. With a unit as a first argument it is `timestampadd`. */
  dateadd(start: Argument, days: ColumnOrValue): Column;
  /** The days from `start` to `end`. With a unit as a first argument it is `timestampdiff`. */
  datediff(end: Argument, start: Argument): Column;
  /** The same as `extract`, with the name of the field as a string. */
  datepart(field: ColumnOrValue, source: Argument): Column;
  /** The day of the month. */
  day(date: Argument): Column;
  /** The day of the month. */
  dayofmonth(date: Argument): Column;
  /** The day of the week, from 1 for Sunday to 7 for Saturday. */
  dayofweek(date: Argument): Column;
  /** The day of the year, from 1. */
  dayofyear(date: Argument): Column;
  /** Short for `CAST(value AS DECIMAL(10,0))`. */
  decimal(value: Argument): Column;
  /** With two arguments, reads bytes as a string in a charset. With more, `decode(value, search, result, ..., default)` gives the result after the first search that equals the value, NULL included. */
  decode(subject: Argument, ...rest: ColumnOrValue[]): Column;
  /** Turns radians into degrees. */
  degrees(value: Argument): Column;
  /** Like `rank`, but with no gap after a tie. */
  dense_rank(...ignored: Argument[]): Column;
  /** Divides integers, decimals or intervals, and drops the fraction. The result is a BIGINT. */
  div(left: Argument, right: Argument): Column;
  /** Short for `CAST(value AS DOUBLE)`. */
  double(value: Argument): Column;
  /** The base of the natural logarithm. */
  e(): Column;
  /** The value of a map's key, or the element of an array at a position from 1 or, if negative, from the end. A missing key gives NULL, and a position outside the array gives NULL, or an error in ANSI mode. */
  element_at(collection: Argument, key: ColumnOrValue): Column;
  /** The nth of the strings or binary values that follow, from 1. Out of range it is NULL, or an error in ANSI mode. */
  elt(n: Argument, ...inputs: Argument[]): Column;
  /** The bytes of a string in a charset, such as UTF-8, UTF-16 or ISO-8859-1. */
  encode(str: Argument, charset: ColumnOrValue): Column;
  /** Whether a string or binary value ends with another. */
  endswith(left: Argument, right: Argument): Column;
  /** Like `=`, but never NULL: two NULLs are equal, and NULL equals nothing else. */
  equal_null(left: Argument, right: Argument): Column;
  /** Whether all values are true, NULLs aside. */
  every(condition: Argument): Column;
  /** Whether a lambda is true for any element of an array, with NULL as in OR. */
  exists(list: Argument, func: (...parameters: Column[]) => ColumnOrValue): Column;
  /** e to a power. */
  exp(value: Argument): Column;
  /** A row for each element of an array, in the column `col`, or for each entry of a map, in `key` and `value`. */
  explode(collection: Argument): Column;
  /** Like `explode`, but makes one row of NULLs out of an input that is empty or NULL. */
  explode_outer(collection: Argument): Column;
  /** `exp(value) - 1`, accurate near zero. */
  expm1(value: Argument): Column;
  /** A field of a date, timestamp or interval: YEAR, MONTH, DAY, HOUR, MINUTE or SECOND, the last with its fraction. Dates and timestamps also have QUARTER, WEEK, YEAROFWEEK, DOY, DOW (Sunday is 1) and DOW_ISO (Monday is 1). */
  extract(field: ColumnOrValue, source: Argument): Column;
  /** The factorial of a number from 0 to 20, and NULL for any other. */
  factorial(value: Argument): Column;
  /** The elements of an array for which a lambda is true. A second parameter gets the index, from 0. */
  filter(list: Argument, func: (...parameters: Column[]) => ColumnOrValue): Column;
  /** The position of a string in a comma-separated list, from 1, or 0 if it is not there. */
  find_in_set(str: Argument, list: Argument): Column;
  /** The value in the first row. With `ignoreNulls` or IGNORE NULLS, rows where it is NULL are passed over. */
  first(value: Argument, ignoreNulls?: ColumnOrValue): Column;
  /** The value in the first row. With `ignoreNulls` or IGNORE NULLS, rows where it is NULL are passed over. */
  first_value(value: Argument, ignoreNulls?: ColumnOrValue): Column;
  /** Joins an array of arrays into one. It is NULL if any of them is. */
  flatten(arrays: Argument): Column;
  /** Short for `CAST(value AS FLOAT)`. */
  float(value: Argument): Column;
  /** Rounds down to a whole number, or to a number of decimal places. Places give a DECIMAL. */
  floor(value: Argument, places?: ColumnOrValue): Column;
  /** Whether a lambda is true for every element of an array, with NULL as in AND. */
  forall(list: Argument, func: (...parameters: Column[]) => ColumnOrValue): Column;
  /** Writes a number with commas and a number of decimal places, or by a pattern of Java's `DecimalFormat`. A tie rounds to even. */
  format_number(value: Argument, style: ColumnOrValue): Column;
  /** Fills in a format as Java's `String.format` does. As in Spark, `%f` takes a DOUBLE and not a DECIMAL, and `%t` takes milliseconds as a BIGINT. `%h` takes no DECIMAL. Arrays, maps, structs and binary data are first cast to STRING. */
  format_string(strfmt: ColumnOrValue, ...args: Argument[]): Column;
  /** Reads one CSV record as a struct, with the options of the CSV source. What does not fit the schema is NULL, or an error in the mode FAILFAST. */
  from_csv(csv: Argument, schema: Column | TypeOrName, options?: Column | Options): Column;
  /** Reads JSON as a struct, an array or a map, with the options of the JSON source. What does not fit the schema is NULL, or an error in the mode FAILFAST. */
  from_json(json: Argument, schema: Column | TypeOrName, options?: Column | Options): Column;
  /** Seconds since 1970-01-01 00:00:00 UTC as text in a date pattern, in the session's time zone. */
  from_unixtime(seconds: Argument, format?: ColumnOrValue): Column;
  /** Takes a timestamp as a time in UTC, and gives the time that clocks in a zone showed then. */
  from_utc_timestamp(timestamp: Argument, zone: ColumnOrValue): Column;
  /** The element of an array at an index from 0. Outside the array it is NULL, also in ANSI mode. */
  get(array: Argument, index: Argument): Column;
  /** The part of a JSON text that a path leads to, or NULL. A path is `$` followed by `.name`, `['name']`, `[index]` or `[*]`. */
  get_json_object(json: Argument, path: ColumnOrValue): Column;
  /** The bit of an integer at a position, counted from 0 at the low end. */
  getbit(value: Argument, position: Argument): Column;
  /** The greatest of the values that are not NULL. */
  greatest(...values: Argument[]): Column;
  /** Under CUBE, ROLLUP or GROUPING SETS: 1 where the row totals over this key, and 0 where it is grouped by it. */
  grouping(key: Argument): Column;
  /** The `grouping` bits of all keys as one number, the last key lowest. Arguments, if any, must be all the keys. */
  grouping_id(...keys: Argument[]): Column;
  /** The 32-bit Murmur3 hash of the arguments, with the same value as in Spark. It depends on their types. */
  hash(...values: Argument[]): Column;
  /** The hexadecimal digits of a BIGINT, in two's complement, or of the bytes of a string or binary. */
  hex(value: Argument): Column;
  /** An approximate histogram with bins of uneven width, as each bin's centre `x` and height `y`. It depends on the order of the rows. */
  histogram_numeric(value: Argument, bins: ColumnOrValue): Column;
  /** A HyperLogLog sketch of the values with `2 ** lgConfigK` registers, in the binary form of Apache DataSketches. */
  hll_sketch_agg(value: Argument, lgConfigK?: ColumnOrValue): Column;
  /** About how many different values a sketch has seen. Past a few hundred, Skep's estimate differs from Spark's, within the sketch's error. */
  hll_sketch_estimate(sketch: Argument): Column;
  /** One sketch of everything in two sketches. They must be of one size, unless that is waived. */
  hll_union(first: Argument, second: Argument, allowDifferentLgConfigK?: Argument): Column;
  /** One sketch of everything in the sketches. They must be of one size, unless that is waived. */
  hll_union_agg(sketch: Argument, allowDifferentLgConfigK?: ColumnOrValue): Column;
  /** The hour of a timestamp. */
  hour(timestamp: Argument): Column;
  /** `sqrt(x * x + y * y)`, with no overflow on the way. */
  hypot(x: Argument, y: Argument): Column;
  /** The second argument if the first is true, and otherwise the third. */
  if(condition: Argument, then: Argument, otherwise: Argument): Column;
  /** The first argument, or the second if the first is NULL. */
  ifnull(value: Argument, fallback: Argument): Column;
  /** Like `like`, but regardless of case. */
  ilike(str: Argument, pattern: ColumnOrValue): Column;
  /** A string in lower case, but for the first letter and each one after a space. */
  initcap(str: Argument): Column;
  /** A row for each struct of an array, with a column for each field. */
  inline(input: Argument): Column;
  /** Like `inline`, but makes one row of NULLs out of an input that is empty or NULL. */
  inline_outer(input: Argument): Column;
  /** The size in bytes of the file that a row comes from, or -1 if there is none. */
  input_file_block_length(): Column;
  /** Where the block that a row comes from starts in its file, or -1 if there is no file. A whole file is one block, so this is 0. */
  input_file_block_start(): Column;
  /** The URI of the file that a row comes from, or the empty string if there is none. */
  input_file_name(): Column;
  /** Where a substring first occurs, from 1, or 0 if it does not. */
  instr(str: Argument, substr: ColumnOrValue): Column;
  /** Short for `CAST(value AS INT)`. */
  int(value: Argument): Column;
  /** Whether a number is NaN. False for NULL. */
  isnan(value: Argument): Column;
  /** Whether a value is not NULL. */
  isnotnull(value: Argument): Column;
  /** Whether a value is NULL. */
  isnull(value: Argument): Column;
  /** The result of a static Java method, as text. The embedded engine has `URLEncoder.encode`, `URLDecoder.decode`, `UUID.randomUUID`, `UUID.fromString` and the usual methods of `Math`. Any other needs a cluster. */
  java_method(className: ColumnOrValue, method: ColumnOrValue, ...args: Argument[]): Column;
  /** The number of elements of a JSON array, or NULL for any other text. */
  json_array_length(json: Argument): Column;
  /** The names in a JSON object, or NULL for any other text. */
  json_object_keys(json: Argument): Column;
  /** One row with the text of each named member of a JSON object, in the columns `c0`, `c1` and so on. */
  json_tuple(json: Argument, ...names: ColumnOrValue[]): Column;
  /** The excess kurtosis of a whole population. */
  kurtosis(value: Argument): Column;
  /** The value `offset` rows before this one, or `default` where there is no such row. With IGNORE NULLS, only rows that have a value count. */
  lag(input: Argument, offset?: ColumnOrValue, defaultValue?: ColumnOrValue, ignoreNulls?: ColumnOrValue): Column;
  /** The value in the last row. With `ignoreNulls` or IGNORE NULLS, rows where it is NULL are passed over. */
  last(value: Argument, ignoreNulls?: ColumnOrValue): Column;
  /** The last day of a date's month. */
  last_day(date: Argument): Column;
  /** The value in the last row. With `ignoreNulls` or IGNORE NULLS, rows where it is NULL are passed over. */
  last_value(value: Argument, ignoreNulls?: ColumnOrValue): Column;
  /** A string in lower case. */
  lcase(str: Argument): Column;
  /** The value `offset` rows after this one, or `default` where there is no such row. With IGNORE NULLS, only rows that have a value count. */
  lead(input: Argument, offset?: ColumnOrValue, defaultValue?: ColumnOrValue, ignoreNulls?: ColumnOrValue): Column;
  /** The least of the values that are not NULL. */
  least(...values: Argument[]): Column;
  /** The first characters of a string, or the first bytes of binary data. */
  left(str: Argument, len: Argument): Column;
  /** The number of characters in a string, or of bytes in binary data. */
  len(expr: Argument): Column;
  /** The number of characters in a string, or of bytes in binary data. */
  length(expr: Argument): Column;
  /** The fewest characters to insert, delete or replace to turn one string into another. Past the threshold, it is -1. */
  levenshtein(left: Argument, right: Argument, threshold?: Argument): Column;
  /** Whether the whole string fits a pattern, in which `_` is any one character and `%` is any run of them. A backslash, or the character given with ESCAPE, makes a wildcard plain. */
  like(str: Argument, pattern: ColumnOrValue): Column;
  /** The natural logarithm, or NULL unless the number is positive. */
  ln(value: Argument): Column;
  /** The wall time, in the session's time zone, at which the statement began. */
  localtimestamp(): Column;
  /** Where a substring first occurs at or after a position, from 1, or 0 if it does not. */
  locate(substr: ColumnOrValue, str: Argument, pos?: Argument): Column;
  /** `log(base, value)` is the logarithm to a base, and `log(value)` the natural one. NULL unless both are positive. */
  log(base: Argument, value?: Argument): Column;
  /** The logarithm to base 10, or NULL unless the number is positive. */
  log10(value: Argument): Column;
  /** `ln(1 + value)`, accurate near zero. */
  log1p(value: Argument): Column;
  /** The logarithm to base 2, or NULL unless the number is positive. */
  log2(value: Argument): Column;
  /** A string in lower case. */
  lower(str: Argument): Column;
  /** Brings a string or binary data to a length, by padding its start or cutting off its end. The default padding is spaces, or zero bytes. */
  lpad(str: Argument, len: Argument, pad?: ColumnOrValue): Column;
  /** Whether a string of digits ends in a correct Luhn check digit, as card numbers do. */
  luhn_check(str: Argument): Column;
  /** A date from its year, month and day. If there is no such date: NULL, or an error in ANSI mode. */
  make_date(year: Argument, month: Argument, day: Argument): Column;
  /** A day-time interval from days, hours, minutes and seconds. */
  make_dt_interval(days?: Argument, hours?: Argument, mins?: Argument, secs?: Argument): Column;
  /** An interval of months, days and time, which may be mixed. If it overflows: NULL, or an error in ANSI mode. */
  make_interval(years?: Argument, months?: Argument, weeks?: Argument, days?: Argument, hours?: Argument, mins?: Argument, secs?: Argument): Column;
  /** A timestamp, in the given time zone or the session's, from its fields. Second 60 is the next minute. If there is no such time: NULL, or an error in ANSI mode. */
  make_timestamp(year: Argument, month: Argument, day: Argument, hour: Argument, min: Argument, sec: Argument, timezone?: ColumnOrValue): Column;
  /** A TIMESTAMP_LTZ, in the given time zone or the session's, from its fields. Second 60 is the next minute. If there is no such time: NULL, or an error in ANSI mode. */
  make_timestamp_ltz(year: Argument, month: Argument, day: Argument, hour: Argument, min: Argument, sec: Argument, timezone?: ColumnOrValue): Column;
  /** A TIMESTAMP_NTZ from its fields. Second 60 is the next minute. If there is no such time: NULL, or an error in ANSI mode. */
  make_timestamp_ntz(year: Argument, month: Argument, day: Argument, hour: Argument, min: Argument, sec: Argument): Column;
  /** A year-month interval from years and months. */
  make_ym_interval(years?: Argument, months?: Argument): Column;
  /** A map of the arguments, which alternate between keys and values. A key may not be NULL; `spark.sql.mapKeyDedupPolicy` says what a repeated one does. */
  map(...entries: Argument[]): Column;
  /** One map with the entries of all the given maps. */
  map_concat(...maps: Argument[]): Column;
  /** Whether a map has a key. */
  map_contains_key(map: Argument, key: ColumnOrValue): Column;
  /** The entries of a map, as an array of structs with the fields `key` and `value`. */
  map_entries(map: Argument): Column;
  /** The entries of a map for which a lambda of the key and the value is true. */
  map_filter(entries: Argument, func: (...parameters: Column[]) => ColumnOrValue): Column;
  /** A map from an array of keys and an equally long array of values. */
  map_from_arrays(keys: Argument, values: Argument): Column;
  /** A map from an array of structs, each a key and a value. It is NULL if any of them is. */
  map_from_entries(entries: Argument): Column;
  /** The keys of a map, as an array. */
  map_keys(map: Argument): Column;
  /** The values of a map, as an array. */
  map_values(map: Argument): Column;
  /** Merges two maps: each key of either gets a lambda of the key and its two values, of which a missing one is NULL. */
  map_zip_with(left: Argument, right: Argument, func: (...parameters: Column[]) => ColumnOrValue): Column;
  /** Hides a string behind one character each for capitals, small letters, digits and the rest. NULL leaves that kind as it is. */
  mask(str: Argument, upperChar?: ColumnOrValue, lowerChar?: ColumnOrValue, digitChar?: ColumnOrValue, otherChar?: ColumnOrValue): Column;
  /** The greatest value. NaN is greater than any number. */
  max(value: Argument): Column;
  /** The value in a row that has the greatest key. Among ties, that is the last of sorted rows, and otherwise any. */
  max_by(value: Argument, key: Argument): Column;
  /** The MD5 digest, in hexadecimal. */
  md5(expr: Argument): Column;
  /** The mean of numbers or intervals. That of decimals has four more decimal places. */
  mean(value: Argument): Column;
  /** The middle value, or the mean of the middle two. */
  median(value: Argument): Column;
  /** The least value. */
  min(value: Argument): Column;
  /** The value in a row that has the least key. Among ties, that is the last of sorted rows, and otherwise any. */
  min_by(value: Argument, key: Argument): Column;
  /** The minute of a timestamp. */
  minute(timestamp: Argument): Column;
  /** The remainder of a division, with the sign of the dividend. A zero divisor gives NULL, or fails in ANSI mode. */
  mod(left: Argument, right: Argument): Column;
  /** The most frequent value, or one of them. */
  mode(value: Argument): Column;
  /** A number that differs for each row. The numbers rise in the order in which rows are computed, and may have gaps. */
  monotonically_increasing_id(): Column;
  /** The month of a date, from 1 to 12. */
  month(date: Argument): Column;
  /** The months from `start` to `end`: whole if both are the same day of the month or both are the last, and otherwise with a fraction of a 31-day month, rounded to 8 places unless `roundOff` is false. */
  months_between(end: Argument, start: Argument, roundOff?: Argument): Column;
  /** A struct of the arguments, which alternate between constant names and values. */
  named_struct(...fields: Argument[]): Column;
  /** A number, or the fallback if it is NaN. */
  nanvl(value: Argument, fallback: Argument): Column;
  /** A number or an interval with its sign changed: the prefix `-`. */
  negative(value: Argument): Column;
  /** The first later date that falls on a day of the week, named in full or by two or three letters. */
  next_day(start: Argument, dayOfWeek: ColumnOrValue): Column;
  /** The opposite of a boolean. */
  not(value: Argument): Column;
  /** The time at which the statement began. */
  now(): Column;
  /** The value in the frame's row `offset`, counted from 1. With IGNORE NULLS, only rows that have a value count. */
  nth_value(input: Argument, offset: ColumnOrValue, ignoreNulls?: ColumnOrValue): Column;
  /** The row's bucket, when the partition is cut into buckets of nearly equal size. */
  ntile(buckets?: ColumnOrValue): Column;
  /** NULL if the two arguments are equal, and otherwise the first. */
  nullif(value: Argument, unwanted: Argument): Column;
  /** The first argument, or the second if the first is NULL. */
  nvl(value: Argument, fallback: Argument): Column;
  /** The second argument if the first is not NULL, and otherwise the third. */
  nvl2(value: Argument, then: Argument, otherwise: Argument): Column;
  /** The number of bytes in binary data, or in a string as UTF-8. */
  octet_length(expr: Argument): Column;
  /** True if either is true, false if both are false, and otherwise NULL. */
  or(...terms: Argument[]): Column;
  /** Writes over part of a string or of binary data. By default it covers as much as it writes. */
  overlay(input: Argument, replace: Argument, pos: Argument, len?: Argument): Column;
  /** A part of a URL, still encoded: PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE, REF. With QUERY, a key picks one parameter. A malformed URL gives NULL, or an error in ANSI mode. */
  parse_url(url: Argument, part: Argument, key?: Argument): Column;
  /** The rank on a scale from 0 to 1. */
  percent_rank(...ignored: Argument[]): Column;
  /** The exact percentile for a fraction from 0 to 1, or an array of them, interpolated between neighbours. Each row counts `frequency` times. */
  percentile(value: Argument, percentage: ColumnOrValue, frequency?: Argument): Column;
  /** The least value that has at least that fraction of the rows up to it, or an array of them. Spark may be off by 1 / `accuracy` of the rows. Skep is exact, but for an accuracy below the default on up to 50,000 values, where it picks as Spark does in one partition. */
  percentile_approx(value: Argument, percentage: ColumnOrValue, accuracy?: ColumnOrValue): Column;
  /** The ratio of a circle's circumference to its diameter. */
  pi(): Column;
  /** The remainder of a division, made positive where the divisor is. */
  pmod(left: Argument, right: Argument): Column;
  /** Like `explode`, with each element's position from 0 in a first column, `pos`. */
  posexplode(collection: Argument): Column;
  /** Like `posexplode`, but makes one row of NULLs out of an input that is empty or NULL. */
  posexplode_outer(collection: Argument): Column;
  /** Where a substring first occurs at or after a position, from 1, or 0 if it does not. */
  position(substr: ColumnOrValue, str: Argument, pos?: Argument): Column;
  /** A number or an interval unchanged: the prefix `+`. */
  positive(value: Argument): Column;
  /** A number to a power. */
  pow(base: Argument, exponent: Argument): Column;
  /** A number to a power. */
  power(base: Argument, exponent: Argument): Column;
  /** Fills in a format as Java's `String.format` does. As in Spark, `%f` takes a DOUBLE and not a DECIMAL, and `%t` takes milliseconds as a BIGINT. `%h` takes no DECIMAL. Arrays, maps, structs and binary data are first cast to STRING. */
  printf(strfmt: ColumnOrValue, ...args: Argument[]): Column;
  /** The quarter of a date, from 1 to 4. */
  quarter(date: Argument): Column;
  /** Turns degrees into radians. */
  radians(value: Argument): Column;
  /** Fails the statement with a message, if a row reaches it. */
  raise_error(message: ColumnOrValue): Column;
  /** A random number that is at least 0 and below 1. A seed gives the sequence of Spark's first partition; which row gets which number is fixed only for small inputs. */
  rand(seed?: ColumnOrValue): Column;
  /** A random number from the standard normal distribution. A seed gives the sequence of Spark's first partition; which row gets which number is fixed only for small inputs. */
  randn(seed?: ColumnOrValue): Column;
  /** A random number that is at least 0 and below 1. A seed gives the sequence of Spark's first partition; which row gets which number is fixed only for small inputs. */
  random(seed?: ColumnOrValue): Column;
  /** One more than the number of rows that sort earlier. */
  rank(...ignored: Argument[]): Column;
  /** Folds an array from the left: `merge` takes the state and an element, and gives the next state, of the same type. `finish` turns the last state into the result. */
  reduce(list: Argument, start: Argument, merge: (...parameters: Column[]) => ColumnOrValue, finish?: (...parameters: Column[]) => ColumnOrValue): Column;
  /** The result of a static Java method, as text. The embedded engine has `URLEncoder.encode`, `URLDecoder.decode`, `UUID.randomUUID`, `UUID.fromString` and the usual methods of `Math`. Any other needs a cluster. */
  reflect(className: ColumnOrValue, method: ColumnOrValue, ...args: Argument[]): Column;
  /** Whether a Java regular expression matches anywhere in the string. */
  regexp(str: Argument, regexp: ColumnOrValue): Column;
  /** How many times a regular expression matches. */
  regexp_count(str: Argument, regexp: ColumnOrValue): Column;
  /** A group of the first match of a regular expression, or the empty string. Group 0 is the whole match. */
  regexp_extract(str: Argument, regexp: ColumnOrValue, idx?: ColumnOrValue): Column;
  /** A group of every match of a regular expression. */
  regexp_extract_all(str: Argument, regexp: ColumnOrValue, idx?: ColumnOrValue): Column;
  /** Where the first match of a regular expression starts, from 1, or 0 if there is none. As in Spark, it counts UTF-16 units and `idx` has no effect. */
  regexp_instr(str: Argument, regexp: ColumnOrValue, idx?: Argument): Column;
  /** Whether a Java regular expression matches anywhere in the string. */
  regexp_like(str: Argument, regexp: ColumnOrValue): Column;
  /** Replaces every match of a regular expression, from a position on. In the replacement, `$1` stands for a group. */
  regexp_replace(str: Argument, regexp: ColumnOrValue, rep: ColumnOrValue, position?: ColumnOrValue): Column;
  /** The first match of a regular expression, or NULL if it is missing or empty. */
  regexp_substr(str: Argument, regexp: ColumnOrValue): Column;
  /** The mean of `x` over the rows in which neither is NULL. */
  regr_avgx(y: Argument, x: Argument): Column;
  /** The mean of `y` over the rows in which neither is NULL. */
  regr_avgy(y: Argument, x: Argument): Column;
  /** How many rows have both numbers. */
  regr_count(y: Argument, x: Argument): Column;
  /** Where the least-squares line crosses the `y` axis. Rows in which either is NULL do not count. */
  regr_intercept(y: Argument, x: Argument): Column;
  /** The share of the variance that the least-squares line explains. Rows in which either is NULL do not count. */
  regr_r2(y: Argument, x: Argument): Column;
  /** The slope of the least-squares line. Rows in which either is NULL do not count. */
  regr_slope(y: Argument, x: Argument): Column;
  /** The sum of the squared distances of `x` from its mean. Rows in which either is NULL do not count. */
  regr_sxx(y: Argument, x: Argument): Column;
  /** The sum of the products of the distances from the two means. Rows in which either is NULL do not count. */
  regr_sxy(y: Argument, x: Argument): Column;
  /** The sum of the squared distances of `y` from its mean. Rows in which either is NULL do not count. */
  regr_syy(y: Argument, x: Argument): Column;
  /** A string repeated a number of times, up to 250 MB. */
  repeat(str: Argument, n: Argument): Column;
  /** Replaces every occurrence of a plain substring, by default with nothing. */
  replace(str: Argument, search: Argument, replace?: Argument): Column;
  /** A string or an array, back to front. */
  reverse(value: Argument): Column;
  /** The last characters of a string. */
  right(str: Argument, len: Argument): Column;
  /** The nearest whole number, as a DOUBLE. A tie goes to the even one. */
  rint(value: Argument): Column;
  /** Whether a Java regular expression matches anywhere in the string. */
  rlike(str: Argument, regexp: ColumnOrValue): Column;
  /** Rounds to a number of decimal places, which may be negative. A tie goes away from zero. */
  round(value: Argument, places?: ColumnOrValue): Column;
  /** The row's place in its partition, from 1. */
  row_number(): Column;
  /** Brings a string or binary data to a length, by padding its end or cutting off its end. The default padding is spaces, or zero bytes. */
  rpad(str: Argument, len: Argument, pad?: ColumnOrValue): Column;
  /** The type that the CSV source would infer for a constant record, in the form that `from_csv` takes. */
  schema_of_csv(csv: ColumnOrValue, options?: Column | Options): Column;
  /** The type that the JSON source would infer for a constant text, in the form that `from_json` takes. */
  schema_of_json(json: ColumnOrValue, options?: Column | Options): Column;
  /** The secant of an angle in radians. */
  sec(value: Argument): Column;
  /** The whole seconds of a timestamp. */
  second(timestamp: Argument): Column;
  /** Splits a text into sentences, and each sentence into words. The same rules serve every language, so Thai is not split into words. */
  sentences(str: Argument, lang?: Argument, country?: Argument): Column;
  /** The whole numbers, dates or timestamps from a start to a stop, both included. The default step is 1 or one day, in the direction of the stop. It holds at most 20 million elements, or a million if the step varies in length, as a month does. */
  sequence(start: Argument, stop: Argument, step?: ColumnOrValue): Column;
  /** In GROUP BY, gathers rows that each follow another within a gap such as '10 minutes'. The column `session_window` has the `start` of the first row and the `end` of the last gap. */
  session_window(time: Argument, gap: ColumnOrValue): Column;
  /** The SHA-1 digest, in hexadecimal. */
  sha(expr: Argument): Column;
  /** The SHA-1 digest, in hexadecimal. */
  sha1(expr: Argument): Column;
  /** The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. 0 means 256, and any other length gives NULL. */
  sha2(expr: Argument, bitLength: ColumnOrValue): Column;
  /** Moves the bits of an integer left. The number of places is taken modulo the width: 32, or 64 for a BIGINT. */
  shiftleft(value: Argument, places: Argument): Column;
  /** Moves the bits of an integer right, keeping its sign. The number of places is taken modulo the width: 32, or 64 for a BIGINT. */
  shiftright(value: Argument, places: Argument): Column;
  /** Moves the bits of an integer right, filling with zeros. The number of places is taken modulo the width: 32, or 64 for a BIGINT. */
  shiftrightunsigned(value: Argument, places: Argument): Column;
  /** The elements of an array in random order. */
  shuffle(array: Argument): Column;
  /** -1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive. */
  sign(value: Argument): Column;
  /** -1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive. */
  signum(value: Argument): Column;
  /** The sine of an angle in radians. */
  sin(value: Argument): Column;
  /** The hyperbolic sine. */
  sinh(value: Argument): Column;
  /** The number of elements in an array or entries in a map. Of NULL it is -1, unless ANSI mode is on or `spark.sql.legacy.sizeOfNull` is off. */
  size(collection: Argument): Column;
  /** The skewness of a whole population. */
  skewness(value: Argument): Column;
  /** So many elements of an array, from a position counted from 1 or, if negative, from the end. */
  slice(array: Argument, start: Argument, length: Argument): Column;
  /** Short for `CAST(value AS SMALLINT)`. */
  smallint(value: Argument): Column;
  /** Whether some value is true. */
  some(condition: Argument): Column;
  /** Sorts an array. NULLs come first when ascending and last when descending. */
  sort_array(array: Argument, ascending?: Argument): Column;
  /** The Soundex code of an English word. A string that starts with no ASCII letter is returned as it is. */
  soundex(str: Argument): Column;
  /** A string of so many spaces. */
  space(n: Argument): Column;
  /** The partition that a row is computed in. The embedded engine counts as one partition, so this is 0. */
  spark_partition_id(): Column;
  /** Splits a string around the matches of a regular expression. A positive limit caps the number of parts, and the last one holds the rest. */
  split(str: Argument, regex: ColumnOrValue, limit?: ColumnOrValue): Column;
  /** One of the parts between plain delimiters, counted from 1 or, if negative, from the end. A missing part is empty. */
  split_part(str: Argument, delimiter: ColumnOrValue, partNum: Argument): Column;
  /** The square root. */
  sqrt(value: Argument): Column;
  /** Lays the values out in that many rows, in the columns `col0`, `col1` and so on, and fills up with NULLs. */
  stack(rows: ColumnOrValue, ...values: Argument[]): Column;
  /** Whether a string or binary value starts with another. */
  startswith(left: Argument, right: Argument): Column;
  /** The standard deviation of a sample. */
  std(value: Argument): Column;
  /** The standard deviation of a sample. */
  stddev(value: Argument): Column;
  /** The standard deviation of a whole population. */
  stddev_pop(value: Argument): Column;
  /** The standard deviation of a sample. */
  stddev_samp(value: Argument): Column;
  /** Splits a text into entries, and each entry into a key and a value. Both delimiters are regular expressions. */
  str_to_map(text: Argument, pairDelim?: ColumnOrValue, keyValueDelim?: ColumnOrValue): Column;
  /** Short for `CAST(value AS STRING)`. */
  string(value: Argument): Column;
  /** The part of a string or of binary data that starts at a position, counted from 1 or, if negative, from the end. */
  substr(str: Argument, pos: Argument, len?: Argument): Column;
  /** The part of a string or of binary data that starts at a position, counted from 1 or, if negative, from the end. */
  substring(str: Argument, pos: Argument, len?: Argument): Column;
  /** What precedes the nth occurrence of a delimiter or, for a negative count, what follows the nth from the end. */
  substring_index(str: Argument, delim: ColumnOrValue, count: Argument): Column;
  /** The total of numbers or intervals. Outside ANSI mode, integers wrap and a decimal that overflows is NULL. */
  sum(value: Argument): Column;
  /** The tangent of an angle in radians. */
  tan(value: Argument): Column;
  /** The hyperbolic tangent. */
  tanh(value: Argument): Column;
  /** Short for `CAST(value AS TIMESTAMP)`. */
  timestamp(value: Argument): Column;
  /** The timestamp some microseconds after 1970-01-01 00:00:00 UTC. */
  timestamp_micros(microseconds: Argument): Column;
  /** The timestamp some milliseconds after 1970-01-01 00:00:00 UTC. */
  timestamp_millis(milliseconds: Argument): Column;
  /** The timestamp some seconds after 1970-01-01 00:00:00 UTC. */
  timestamp_seconds(seconds: Argument): Column;
  /** A timestamp some units later. The unit is a bare word: YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND. */
  timestampadd(unit: ColumnOrValue, quantity: Argument, time: Argument): Column;
  /** The whole units from `start` to `end`, by the wall clock. The unit is a bare word: YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND. */
  timestampdiff(unit: ColumnOrValue, start: Argument, end: Argument): Column;
  /** Short for `CAST(value AS TINYINT)`. */
  tinyint(value: Argument): Column;
  /** The bytes that a text stands for, as 'hex' (the default), 'base64' or 'utf-8'. A malformed text is an error. */
  to_binary(str: Argument, fmt?: ColumnOrValue): Column;
  /** Writes a number by a format, or `#` signs if it has too many digits. In the format, `0` and `9` are digits, `,` or `G` a comma, `.` or `D` the point and `$` itself; `S` and `MI` are a sign at either end, and a final `PR` puts a negative number in angle brackets. */
  to_char(value: Argument, format: ColumnOrValue): Column;
  /** Writes a struct as one CSV record, with the options of the CSV source. Nested and BINARY fields, for which Spark prints Java's objects, are refused. */
  to_csv(value: Argument, options?: Column | Options): Column;
  /** Reads a date in a pattern, or as a cast does. Text that does not fit gives NULL, or an error in ANSI mode. */
  to_date(input: Argument, format?: ColumnOrValue): Column;
  /** Writes a struct, an array or a map as JSON, with the options of the JSON source. NULL fields are left out. */
  to_json(value: Argument, options?: Column | Options): Column;
  /** Reads a decimal by a format, and fails if the text does not match. In the format, `0` and `9` are digits, `,` or `G` a comma, `.` or `D` the point and `$` itself; `S` and `MI` are a sign at either end, and a final `PR` puts a negative number in angle brackets. */
  to_number(text: Argument, format: ColumnOrValue): Column;
  /** Reads a timestamp in a pattern, or as a cast does. Text that does not fit gives NULL, or an error in ANSI mode. */
  to_timestamp(input: Argument, format?: ColumnOrValue): Column;
  /** Reads a TIMESTAMP_LTZ in a pattern, or as a cast does. Text that does not fit gives NULL, or an error in ANSI mode. */
  to_timestamp_ltz(input: Argument, format?: ColumnOrValue): Column;
  /** Reads a TIMESTAMP_NTZ in a pattern, or as a cast does. Text that does not fit gives NULL, or an error in ANSI mode. */
  to_timestamp_ntz(input: Argument, format?: ColumnOrValue): Column;
  /** The whole seconds from 1970-01-01 00:00:00 UTC to a date, a timestamp, or text in a pattern. */
  to_unix_timestamp(input: Argument, format?: ColumnOrValue): Column;
  /** Takes a timestamp as a time on a zone's clocks, and gives the time in UTC. */
  to_utc_timestamp(timestamp: Argument, zone: ColumnOrValue): Column;
  /** Writes a number by a format, or `#` signs if it has too many digits. In the format, `0` and `9` are digits, `,` or `G` a comma, `.` or `D` the point and `$` itself; `S` and `MI` are a sign at either end, and a final `PR` puts a negative number in angle brackets. */
  to_varchar(value: Argument, format: ColumnOrValue): Column;
  /** Applies a lambda to each element of an array. A second parameter gets the index, from 0. */
  transform(list: Argument, func: (...parameters: Column[]) => ColumnOrValue): Column;
  /** A map with each key replaced by a lambda of the key and the value. */
  transform_keys(entries: Argument, func: (...parameters: Column[]) => ColumnOrValue): Column;
  /** A map with each value replaced by a lambda of the key and the value. */
  transform_values(entries: Argument, func: (...parameters: Column[]) => ColumnOrValue): Column;
  /** Replaces each character of `from` with the one at the same position in `to`, or drops it if `to` is too short. */
  translate(input: Argument, from: ColumnOrValue, to: ColumnOrValue): Column;
  /** The first day of a date's YEAR (YYYY, YY), QUARTER, MONTH (MON, MM) or WEEK. Any other unit gives NULL. */
  trunc(date: Argument, unit: ColumnOrValue): Column;
  /** The operator `+`, but with NULL for overflow in either mode. */
  try_add(left: Argument, right: Argument): Column;
  /** Decrypts what `aes_encrypt` gave. A wrong key or damaged data gives NULL. */
  try_aes_decrypt(expr: Argument, key: Argument, mode?: Argument, padding?: Argument, aad?: Argument): Column;
  /** Like `avg`, but NULL on overflow. */
  try_avg(value: Argument): Column;
  /** The operator `/`, but with NULL for overflow or a zero divisor in either mode. */
  try_divide(left: Argument, right: Argument): Column;
  /** The value of a map's key, or the element of an array at a position from 1 or, if negative, from the end. A missing key gives NULL, and a position outside the array gives NULL in either mode. */
  try_element_at(collection: Argument, key: Argument): Column;
  /** The operator `*`, but with NULL for overflow in either mode. */
  try_multiply(left: Argument, right: Argument): Column;
  /** The operator `-`, but with NULL for overflow in either mode. */
  try_subtract(left: Argument, right: Argument): Column;
  /** Like `sum`, but NULL on overflow. */
  try_sum(value: Argument): Column;
  /** The bytes that a text stands for, as 'hex' (the default), 'base64' or 'utf-8'. A malformed text gives NULL. */
  try_to_binary(str: Argument, fmt?: ColumnOrValue): Column;
  /** Reads a decimal by a format, and gives NULL if the text does not match. In the format, `0` and `9` are digits, `,` or `G` a comma, `.` or `D` the point and `$` itself; `S` and `MI` are a sign at either end, and a final `PR` puts a negative number in angle brackets. */
  try_to_number(text: Argument, format: ColumnOrValue): Column;
  /** Reads a timestamp in a pattern, or as a cast does. Text that does not fit gives NULL in every mode. */
  try_to_timestamp(input: Argument, format?: ColumnOrValue): Column;
  /** The name of an expression's type. */
  typeof(expr: Argument): Column;
  /** A string in upper case. */
  ucase(str: Argument): Column;
  /** The bytes that a Base64 text stands for. Characters outside the alphabet are skipped. */
  unbase64(str: Argument): Column;
  /** The bytes that hexadecimal digits stand for, or NULL if there is any other character. */
  unhex(digits: Argument): Column;
  /** The days from 1970-01-01 to a date. */
  unix_date(date: Argument): Column;
  /** The whole microseconds from 1970-01-01 00:00:00 UTC to a timestamp, rounded down. */
  unix_micros(timestamp: Argument): Column;
  /** The whole milliseconds from 1970-01-01 00:00:00 UTC to a timestamp, rounded down. */
  unix_millis(timestamp: Argument): Column;
  /** The whole seconds from 1970-01-01 00:00:00 UTC to a timestamp, rounded down. */
  unix_seconds(timestamp: Argument): Column;
  /** The same as `to_unix_timestamp`, and with no arguments the time at which the statement began. */
  unix_timestamp(input?: Argument, format?: ColumnOrValue): Column;
  /** A string in upper case. */
  upper(str: Argument): Column;
  /** Reverses `url_encode`. A `%` that starts no escape is an error. */
  url_decode(str: Argument): Column;
  /** Encodes a string as an HTML form does, with `+` for a space. */
  url_encode(str: Argument): Column;
  /** The user who opened the session. */
  user(): Column;
  /** A random version 4 UUID, as text. */
  uuid(): Column;
  /** The variance of a whole population. */
  var_pop(value: Argument): Column;
  /** The variance of a sample. */
  var_samp(value: Argument): Column;
  /** The variance of a sample. */
  variance(value: Argument): Column;
  /** The version of Spark that Skep answers as, followed by a revision of zeros. */
  version(): Column;
  /** The day of the week, from 0 for Monday to 6 for Sunday. */
  weekday(date: Argument): Column;
  /** The ISO week of a date. Weeks start on Monday, and week 1 holds the year's first Thursday. */
  weekofyear(date: Argument): Column;
  /** Which of some equal buckets from `start` to `end` holds a number or an interval: 0 before the first, and one more than their count after the last. */
  width_bucket(value: Argument, start: Argument, end: Argument, buckets: Argument): Column;
  /** Repeats a row for each window of time that holds it, in a column `window` with a `start` and an `end`. Windows of a length such as '1 hour' begin every `slide`, counted from 1970-01-01 00:00:00 UTC plus `offset`. */
  window(time: Argument, length: ColumnOrValue, slide?: ColumnOrValue, offset?: ColumnOrValue): Column;
  /** The last microsecond of a `window` or a `session_window`. */
  window_time(window: Argument): Column;
  /** The values of the nodes that an XPath 1.0 expression selects; an element's is NULL. Namespaces are ignored. Unlike in Spark, entities and attribute lists that a DTD declares are errors. */
  xpath(xml: Argument, path: ColumnOrValue): Column;
  /** Whether an XPath is true, or selects any node. */
  xpath_boolean(xml: Argument, path: ColumnOrValue): Column;
  /** The result of an XPath as a DOUBLE, or NaN where it is no number. */
  xpath_double(xml: Argument, path: ColumnOrValue): Column;
  /** The result of an XPath as a FLOAT, or NaN where it is no number. */
  xpath_float(xml: Argument, path: ColumnOrValue): Column;
  /** The result of an XPath as an INT, or 0 where it is no number. */
  xpath_int(xml: Argument, path: ColumnOrValue): Column;
  /** The result of an XPath as a BIGINT, or 0 where it is no number. */
  xpath_long(xml: Argument, path: ColumnOrValue): Column;
  /** The result of an XPath as a DOUBLE, or NaN where it is no number. */
  xpath_number(xml: Argument, path: ColumnOrValue): Column;
  /** The result of an XPath as a SMALLINT, or 0 where it is no number. */
  xpath_short(xml: Argument, path: ColumnOrValue): Column;
  /** The text of the first node that an XPath selects. */
  xpath_string(xml: Argument, path: ColumnOrValue): Column;
  /** The 64-bit xxHash hash of the arguments, with the same value as in Spark. It depends on their types. */
  xxhash64(...values: Argument[]): Column;
  /** The year of a date. */
  year(date: Argument): Column;
  /** Applies a lambda to the elements at each position of two arrays. NULLs pad the shorter one. */
  zip_with(left: Argument, right: Argument, func: (...parameters: Column[]) => ColumnOrValue): Column;
}
