// The table on which functions are timed.

/** A number below `limit` that looks random, and is the same in every run. */
const below = (limit, salt) => `pmod(hash(id, ${salt}), ${limit})`;
const oneOf = (words, salt) =>
  `elt(CAST(${below(words.length, salt)} + 1 AS INT), ${words.map((word) => `'${word}'`).join(', ')})`;

const FIRST = 'Ana Bo Carlos Dmitri Elena Farid Grace Hiro Ines John Kofi Lena Mary Noor Omar Priya Ravi Sam Tess Zoë';
const LAST = 'Adams Brown Chen Diaz Evans Fischer Garcia Haddad Ito Jones Kim Lopez Müller Novak Okafor Patel Rossi';
const WORDS = 'late parcel refund quick delivery broken thanks order missing great price again never box blue large';
const word = (salt) => oneOf(WORDS.split(' '), salt);

/** Orders of a shop, for a range of ids. A tenth of the names are not ASCII, and some columns have NULLs. */
export const orders = (from, to) => `
  SELECT *, to_date(ts) AS day, date_add(to_date(ts), quantity) AS due, ts + make_dt_interval(0, 0, 0, customer) AS shipped,
    CAST(customer AS STRING) AS int_text, CAST(price AS STRING) AS decimal_text, CAST(ratio AS STRING) AS double_text,
    CAST(to_date(ts) AS STRING) AS day_text, CAST(ts AS STRING) AS ts_text, date_format(ts, 'M/d/yyyy') AS us_day_text,
    date_format(ts, 'dd/MMM/yyyy:HH:mm:ss') AS log_time, concat(date_format(ts, "yyyy-MM-dd'T'HH:mm:ss.SSS"), '+02:00') AS iso_text,
    unix_seconds(ts) AS epoch, concat('  ', name, ' ') AS padded, concat_ws(',', tags) AS tag_text,
    concat('https://shop.example.com/', tags[0], '/', customer, '?source=', status, '&q=red%20', tags[1]) AS url,
    concat('{"id":', id, ',"status":"', status, '","price":', price, ',"user":{"name":"', name, '","age":', quantity,
      '},"tags":["', tags[0], '","', tags[1], '"]}') AS json,
    map('status', status, 'tag', tags[0], 'code', code) AS attributes
  FROM (
    SELECT id, CAST(${below(100000, 1)} AS INT) AS customer, CAST(${below(50, 2)} + 1 AS INT) AS quantity,
      CAST(${below(10000000, 3)} / 100 AS DECIMAL(12, 2)) AS price,
      CAST(nullif(${below(30, 4)}, 0) / 100 AS DECIMAL(4, 2)) AS discount, (${below(1000000000, 5)} + 1) / 70001 AS ratio,
      timestamp_seconds(1500000000 + ${below(250000000, 6)}) AS ts,
      ${oneOf(['new', 'paid', 'shipped', 'returned', 'cancelled'], 7)} AS status,
      concat(${oneOf(FIRST.split(' '), 8)}, ' ', ${oneOf(LAST.split(' '), 9)}, ' ', ${below(1000, 10)}) AS name,
      concat('user', ${below(900000, 11)}, '@', ${oneOf(['example.com', 'mail.example.org', 'example.net'], 12)}) AS email,
      concat('(', ${below(800, 13)} + 200, ') 555-', ${below(9000, 14)} + 1000) AS phone,
      if(${below(20, 15)} = 0, NULL, upper(hex(${below(2000000000, 16)}))) AS code,
      concat_ws(' ', ${[17, 18, 19, 20, 21].map(word).join(', ')}, ${below(100000, 22)}) AS note,
      slice(array(${[23, 24, 25, 26, 27].map(word).join(', ')}), 1, CAST(${below(4, 28)} + 2 AS INT)) AS tags,
      array(${[29, 30, 31, 32].map((salt) => `CAST(${below(100, salt)} AS INT)`).join(', ')}) AS scores
    FROM range(${from}, ${to}))`;
