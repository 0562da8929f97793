// The calls that are timed. Nobody publishes how often Spark's functions are used, so the list is a model's judgement,
// made before anything was timed: what BI tools, dbt models and ETL jobs call most, family by family. It has well over
// 100 functions, so that the true top 100 are likely to be among them, and several calls of those with several uses.

const lines = (text) => text.trim().split(/\s*\n\s*/);

const SCALARS = lines(String.raw`
  quantity * customer + 7
  id % 7
  ratio / quantity
  price * (1 - discount)
  price / quantity
  try_divide(ratio, quantity - 1)
  price BETWEEN 100 AND 5000 AND quantity > 3
  status IN ('paid', 'shipped', 'returned')
  CASE WHEN quantity < 10 THEN 'few' WHEN quantity < 30 THEN 'some' ELSE status END
  if(quantity > 25, price, 0)
  coalesce(code, status)
  nullif(status, 'new')
  greatest(quantity, customer, 20)
  abs(ratio - 5000)
  round(ratio, 2)
  round(price, 1)
  round(price / quantity, 2)
  floor(ratio)
  ceil(price)
  pmod(customer, 16)
  power(ratio, 1.5)
  sqrt(ratio)
  ln(ratio)
  exp(ratio / 10000)
  CAST(customer AS STRING)
  CAST(ratio AS STRING)
  CAST(price AS STRING)
  CAST(day AS STRING)
  CAST(ts AS STRING)
  CAST(int_text AS INT)
  CAST(double_text AS DOUBLE)
  CAST(decimal_text AS DECIMAL(12, 2))
  CAST(day_text AS DATE)
  CAST(ts_text AS TIMESTAMP)
  CAST(iso_text AS TIMESTAMP)
  try_cast(code AS BIGINT)
  CAST(ratio AS DECIMAL(18, 4))
  CAST(ratio AS INT)
  CAST(ts AS DATE)
  CAST(tags AS STRING)
  concat(name, ' <', email, '>')
  concat_ws('-', status, code, customer)
  length(note)
  lower(name)
  upper(name)
  initcap(note)
  trim(padded)
  substring(note, 5, 12)
  left(name, 4)
  right(phone, 4)
  lpad(int_text, 10, '0')
  replace(note, ' ', '_')
  translate(phone, '()- ', '')
  reverse(email)
  instr(email, '@')
  locate(' ', note, 8)
  startswith(email, 'user1')
  contains(note, 'refund')
  note LIKE '%late%box%'
  name ILIKE '%chen%'
  email RLIKE '^[a-z0-9.]+@[a-z.]+\\.(com|org)$'
  regexp_extract(email, '@(.+)$', 1)
  regexp_extract(url, 'source=(\\w+)', 1)
  regexp_extract_all(phone, '(\\d+)', 1)
  regexp_replace(phone, '[^0-9]', '')
  regexp_replace(note, '\\s+', ' ')
  split(tag_text, ',')
  split(note, '\\s+')
  split(email, '@')[1]
  split_part(email, '@', 2)
  substring_index(url, '/', 4)
  format_string('%s-%05d', status, customer)
  format_number(ratio, 2)
  levenshtein(name, email)
  parse_url(url, 'HOST')
  parse_url(url, 'QUERY', 'source')
  url_decode(url)
  base64(CAST(email AS BINARY))
  hex(id)
  conv(code, 16, 10)
  md5(email)
  md5(concat_ws('|', id, name, price, ts))
  sha1(email)
  sha2(email, 256)
  sha2(email, 512)
  crc32(email)
  hash(id, email)
  xxhash64(id, email)
  year(day)
  month(ts)
  dayofweek(day)
  weekofyear(day)
  hour(ts)
  extract(QUARTER FROM ts)
  date_add(day, quantity)
  datediff(due, day)
  add_months(day, 3)
  months_between(due, day)
  last_day(day)
  trunc(day, 'MM')
  date_trunc('WEEK', ts)
  date_trunc('HOUR', ts)
  ts + INTERVAL 90 MINUTES
  timestampadd(MONTH, 1, ts)
  timestampdiff(HOUR, ts, shipped)
  make_date(2020, quantity % 12 + 1, quantity % 28 + 1)
  date_format(ts, 'yyyy-MM-dd HH:mm:ss')
  date_format(day, 'yyyyMM')
  date_format(ts, 'EEE, d MMM yyyy h:mm a')
  to_date(us_day_text, 'M/d/yyyy')
  to_timestamp(ts_text, 'yyyy-MM-dd HH:mm:ss')
  to_timestamp(log_time, 'dd/MMM/yyyy:HH:mm:ss')
  to_timestamp(iso_text, "yyyy-MM-dd'T'HH:mm:ss.SSSXXX")
  unix_timestamp(ts)
  from_unixtime(epoch)
  from_utc_timestamp(ts, 'America/New_York')
  to_utc_timestamp(ts, 'Europe/Berlin')
  to_date(from_utc_timestamp(ts, 'America/New_York'))
  get_json_object(json, '$.user.name')
  from_json(json, 'id BIGINT, status STRING, price DOUBLE, user STRUCT<name: STRING, age: INT>, tags ARRAY<STRING>')
  to_json(struct(id, name, price, ts, tags))
  size(tags)
  element_at(tags, -1)
  array(quantity, customer)
  array_contains(tags, 'refund')
  array_join(tags, ', ')
  array_distinct(tags)
  sort_array(scores)
  array_max(scores)
  array_union(tags, array(status))
  array_intersect(tags, array('late', 'broken', 'missing'))
  slice(tags, 2, 2)
  sequence(1, quantity % 5 + 1)
  transform(scores, x -> x * quantity)
  filter(tags, x -> length(x) > 4)
  exists(scores, x -> x > 90)
  aggregate(scores, 0, (total, x) -> total + x)
  attributes['code']
  map('name', name, 'email', email)
  map_keys(attributes)
  str_to_map(substring_index(url, '?', -1), '&', '=')
`);

const AGGREGATES = lines(`
  count(code)
  count(DISTINCT customer)
  count_if(ratio > 5000)
  approx_count_distinct(email)
  sum(price)
  avg(price)
  min(ts)
  max(email)
  max_by(email, id)
  stddev(ratio)
  corr(ratio, quantity)
  percentile(customer, 0.9)
  median(quantity)
  percentile_approx(quantity, 0.95)
  size(collect_list(email))
  size(collect_set(customer))
`);

const BY_CUSTOMER = 'PARTITION BY customer ORDER BY id';
const WINDOWS = lines(`
  row_number() OVER (${BY_CUSTOMER})
  dense_rank() OVER (PARTITION BY status ORDER BY price)
  ntile(4) OVER (${BY_CUSTOMER})
  lag(price) OVER (${BY_CUSTOMER})
  last_value(code, true) OVER (${BY_CUSTOMER})
  sum(price) OVER (${BY_CUSTOMER})
  avg(ratio) OVER (${BY_CUSTOMER} ROWS 6 PRECEDING)
`);

const GENERATORS = [
  ['explode(tags)', 'v', 'v'],
  ['posexplode(scores)', 'position, score', 'position * score'],
  ['explode(attributes)', 'key, value', 'concat(key, value)'],
  ["json_tuple(json, 'status', 'price')", 'a, b', 'concat(a, b)'],
];

/** Each call, and a query of a table that gives its results as the column `v`. */
const IN_UTC = [
  ...[...SCALARS, ...WINDOWS].map((call) => ({ call, query: (table) => `SELECT ${call} AS v FROM ${table}` })),
  ...AGGREGATES.map((call) => ({ call, query: (table) => `SELECT ${call} AS v FROM ${table} GROUP BY status` })),
  ...GENERATORS.map(([call, names, value]) => ({
    call,
    query: (table) => `SELECT ${value} AS v FROM ${table} LATERAL VIEW ${call} made AS ${names}`,
  })),
];

const USES_ZONE = /\bts\b|timestamp|unixtime|date_format|to_date|months_between/i;
const HAS_NO_ZONE = /^min|utc_|^md5/;

/** What depends on the session's time zone is timed again in one that changes its clocks. */
export const CALLS = [
  ...IN_UTC.map((entry) => ({ ...entry, zone: 'UTC' })),
  ...IN_UTC.filter(({ call }) => USES_ZONE.test(call) && !HAS_NO_ZONE.test(call)).map(({ call, query }) => ({
    call: `${call} in New York`,
    query,
    zone: 'America/New_York',
  })),
];

/** The cheapest aggregate that needs every value of a type. */
export function summaryOf(type) {
  if (type === 'string') return 'sum(octet_length(v))';
  if (type === 'array' || type === 'map') return 'sum(size(v))';
  return type === 'struct' ? 'count(v)' : 'max(v)';
}
