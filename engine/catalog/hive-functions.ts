import { builtInFunctions } from '../functions/registry';
import type { FunctionDefinition } from '../plan/function-definition';

/**
 * Matches one of Hive's own classes, such as `org.apache.hadoop.hive.ql.udf.generic.GenericUDFUpper`, and captures the
 * function's name.
 */
const HIVE_CLASS = /^org\.apache\.hadoop\.hive\.ql\.udf\.(?:generic\.|xml\.)?(?:Generic)?UD[AT]?F(\w+)$/;

/**
 * The built-in functions that do what Hive's class of the same name does, underscores and case aside.
 * Those that give other answers, such as `hash` and `rand`, are left out.
 */
const NAMESAKES =
  `abs acos add_months array array_contains ascii asin atan base64 bin cbrt ceil chr coalesce collect_list
  collect_set concat concat_ws conv cos count crc32 date_add date_format date_sub datediff decode degrees e elt encode exp
  explode factorial find_in_set floor format_number from_unixtime from_utc_timestamp hex hour if initcap inline instr
  json_tuple last_day length levenshtein ln locate log10 log2 lower lpad ltrim map map_keys map_values max md5 min minute
  month named_struct next_day nvl parse_url pi posexplode power printf quarter radians regexp regexp_extract regexp_replace
  repeat reverse round rpad rtrim second sentences sha1 sha2 sign sin size sort_array soundex space split sqrt stack substr
  substring_index sum tan to_utc_timestamp translate trim unbase64 unhex upper weekofyear xpath xpath_boolean xpath_double
  xpath_float xpath_long xpath_short xpath_string year`.split(/\s+/);

const functionNames = new Map([
  ...NAMESAKES.map((name) => [name.replaceAll('_', ''), name] as const),
  ['average', 'avg'],
  ['correlation', 'corr'],
  ['covariance', 'covar_pop'],
  ['covariancesample', 'covar_samp'],
  ['date', 'to_date'],
  ['dayofmonth', 'day'],
  ['json', 'get_json_object'],
  ['posmod', 'pmod'],
  ['std', 'stddev_pop'],
  ['stdsample', 'stddev_samp'],
  ['stringtomap', 'str_to_map'],
  ['variance', 'var_pop'],
  ['variancesample', 'var_samp'],
  ['xpathinteger', 'xpath_int'],
]);

/** The built-in function that stands in for a Java class, if there is one. */
export function functionOfClass(className: string): FunctionDefinition | undefined {
  const name = functionNames.get(HIVE_CLASS.exec(className)?.[1].toLowerCase() ?? '');
  return name === undefined ? undefined : builtInFunctions.get(name);
}
