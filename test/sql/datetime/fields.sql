-- case: the fields of dates on both sides of year 1 and of the epoch
SELECT d, year(d) y, quarter(d) q, month(d) m, day(d) dd, dayofyear(d) doy, dayofweek(d) dow, weekday(d) wd,
  weekofyear(d) w, extract(YEAROFWEEK FROM d) yw, extract(DOW_ISO FROM d) iso
FROM (SELECT date(s) d FROM VALUES ('2021-01-03'), ('2024-12-30'), ('1969-12-31'), ('1600-02-29'), (NULL) t(s));
----
d:date     | y:int | q:int | m:int | dd:int | doy:int | dow:int | wd:int | w:int | yw:int | iso:int
1600-02-29 | 1600  | 1     | 2     | 29     | 60      | 3       | 1      | 9     | 1600   | 2
1969-12-31 | 1969  | 4     | 12    | 31     | 365     | 4       | 2      | 1     | 1970   | 3
2021-01-03 | 2021  | 1     | 1     | 3      | 3       | 1       | 6      | 53    | 2020   | 7
2024-12-30 | 2024  | 4     | 12    | 30     | 365     | 2       | 0      | 1     | 2025   | 1
NULL       | NULL  | NULL  | NULL  | NULL   | NULL    | NULL    | NULL   | NULL  | NULL   | NULL

-- case: years outside the common era
SELECT string(d) d, year(d) y, dayofyear(d) doy, weekday(d) wd, weekofyear(d) w, string(last_day(d)) l, string(trunc(d, 'week')) t
FROM (SELECT date(s) d FROM VALUES ('0000-02-10'), ('-0043-03-15'), ('+400000-07-04') t(s));
----
d:string      | y:int  | doy:int | wd:int | w:int | l:string      | t:string
-0043-03-15   | -43    | 74      | 4      | 11    | -0043-03-31   | -0043-03-11
+400000-07-04 | 400000 | 186     | 1      | 27    | +400000-07-31 | +400000-07-03
0000-02-10    | 0      | 41      | 3      | 6     | 0000-02-29    | 0000-02-07

-- case: times are read in the session's zone, but wall times are not
-- set: spark.sql.session.timeZone=Asia/Kathmandu
SELECT hour(t) h, minute(t) m, second(t) s, extract(SECOND FROM t) exact, hour(n) wall
FROM VALUES (TIMESTAMP '2023-05-06 20:30:15.25Z', TIMESTAMP_NTZ '2023-05-06 20:30:15'),
  (TIMESTAMP '1969-12-31 23:59:59.75Z', NULL) v(t, n);
----
h:int | m:int | s:int | exact:decimal(8,6) | wall:int
2     | 15    | 15    | 15.250000          | 20
5     | 29    | 59    | 59.750000          | NULL

-- case: the fields of intervals keep their sign
SELECT extract(YEAR FROM y), date_part('mon', y), datepart('d', t), extract(HOUR FROM t), extract(MINUTE FROM t), extract(SECOND FROM t),
  extract(DAY FROM c), extract(HOUR FROM c), extract(SECOND FROM c), extract(YEAR FROM c)
FROM (SELECT make_ym_interval(n, n * 5) y, make_dt_interval(n, n * 7, n * 11, n * 1.5) t, make_interval(n, n * 5, 0, n, n * 20, 0, n * 30.5) c
  FROM VALUES (3), (-3) v(n));
----
extract(YEAR FROM y):int | date_part(mon, y):tinyint | datepart(d FROM t):int | extract(HOUR FROM t):tinyint | extract(MINUTE FROM t):tinyint | extract(SECOND FROM t):decimal(8,6) | extract(DAY FROM c):int | extract(HOUR FROM c):tinyint | extract(SECOND FROM c):decimal(8,6) | extract(YEAR FROM c):int
-4                       | -3                        | -3                     | -21                          | -33                            | -4.500000                           | -5                      | -12                          | -31.500000                          | -4
4                        | 3                         | 3                      | 21                           | 33                             | 4.500000                            | 5                       | 12                           | 31.500000                           | 4

-- case: an interval has only the fields of its type
SELECT extract(MINUTE FROM INTERVAL '3' HOUR);
----
error INVALID_EXTRACT_FIELD

-- case: truncating dates
SELECT u, trunc(d, u) by_column, trunc(d, 'MM') by_constant
FROM VALUES ('YY'), ('quarter'), ('Week'), ('day'), (NULL) a(u), VALUES (DATE '2023-08-17') b(d);
----
u:string | by_column:date | by_constant:date
day      | NULL           | 2023-08-01
NULL     | NULL           | 2023-08-01
quarter  | 2023-07-01     | 2023-08-01
Week     | 2023-08-14     | 2023-08-01
YY       | 2023-01-01     | 2023-08-01

-- case: truncating timestamps before the epoch
SELECT date_trunc('year', t) y, date_trunc('week', t) w, date_trunc('dd', t) d, date_trunc('hour', t) h, date_trunc('minute', t) m,
  date_trunc('second', t) s, date_trunc('millisecond', t) ms, date_trunc('microsecond', t) us, date_trunc('decade', t) unknown
FROM VALUES (TIMESTAMP '1965-08-19 13:14:15.123456'), (TIMESTAMP '2023-01-01 23:59:59.999999') v(t);
----
y:timestamp         | w:timestamp         | d:timestamp         | h:timestamp         | m:timestamp         | s:timestamp         | ms:timestamp            | us:timestamp               | unknown:timestamp
1965-01-01 00:00:00 | 1965-08-16 00:00:00 | 1965-08-19 00:00:00 | 1965-08-19 13:00:00 | 1965-08-19 13:14:00 | 1965-08-19 13:14:15 | 1965-08-19 13:14:15.123 | 1965-08-19 13:14:15.123456 | NULL
2023-01-01 00:00:00 | 2022-12-26 00:00:00 | 2023-01-01 00:00:00 | 2023-01-01 23:00:00 | 2023-01-01 23:59:00 | 2023-01-01 23:59:59 | 2023-01-01 23:59:59.999 | 2023-01-01 23:59:59.999999 | NULL

-- case: units since the epoch round down
SELECT unix_seconds(t) s, unix_millis(t) ms, unix_micros(t) us, unix_timestamp(t) u, unix_date(date(t)) d
FROM VALUES (TIMESTAMP '1969-12-31 23:59:58.4995'), (TIMESTAMP '2001-02-03 04:05:06.7') v(t);
----
s:bigint  | ms:bigint    | us:bigint       | u:bigint  | d:int
-2        | -1501        | -1500500        | -1        | -1
981173106 | 981173106700 | 981173106700000 | 981173106 | 11356

-- case: timestamps from numbers of every kind
SELECT timestamp_seconds(i) a, timestamp_millis(i) b, timestamp_micros(i) c, timestamp_seconds(n) d, timestamp_seconds(f) e, date_from_unix_date(i) g
FROM VALUES (-1500, 2.000001, 2.5D), (7, -0.5, double('NaN')) v(i, n, f);
----
a:timestamp         | b:timestamp             | c:timestamp                | d:timestamp                | e:timestamp           | g:date
1969-12-31 23:35:00 | 1969-12-31 23:59:58.5   | 1969-12-31 23:59:59.9985   | 1970-01-01 00:00:02.000001 | 1970-01-01 00:00:02.5 | 1965-11-23
1970-01-01 00:00:07 | 1970-01-01 00:00:00.007 | 1970-01-01 00:00:00.000007 | 1969-12-31 23:59:59.5      | NULL                  | 1970-01-08

-- case: making dates and timestamps
SELECT make_date(y, m, d) a, make_timestamp(y, m, d, h, 59, s) b, make_timestamp(y, m, d, h, 59, s, 'Asia/Tokyo') c
FROM VALUES (2024, 2, 29, 23, 60), (2024, 4, 30, 24, 0), (2024, 4, 30, 1, 60.5), (2024, 4, 30, 1, 2.125), (2023, 2, 29, 0, 0) v(y, m, d, h, s);
----
a:date     | b:timestamp             | c:timestamp
2024-02-29 | 2024-03-01 00:00:00     | 2024-02-29 15:00:00
2024-04-30 | 2024-04-30 01:59:02.125 | 2024-04-29 16:59:02.125
2024-04-30 | NULL                    | NULL
2024-04-30 | NULL                    | NULL
NULL       | NULL                    | NULL

-- case: a date that does not exist fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT make_date(2023, m, 1) FROM VALUES (12), (13) v(m);
----
error ANY

-- case: TIMESTAMP may stand for wall times
-- set: spark.sql.timestampType=TIMESTAMP_NTZ
SELECT typeof(TIMESTAMP '2024-01-02 03:04:05') a, typeof(TIMESTAMP '2024-01-02 03:04:05Z') b, typeof(to_timestamp('2024')) c,
  typeof(make_timestamp(2024, 1, 2, 3, 4, 5)) d;
----
a:string      | b:string  | c:string      | d:string
timestamp_ntz | timestamp | timestamp_ntz | timestamp_ntz

-- case: special values
SELECT DATE 'epoch' a, DATE 'tomorrow' - DATE 'yesterday' b, TIMESTAMP 'today' = timestamp(DATE 'Today') c;
----
a:date     | b:interval_day_time  | c:boolean
1970-01-01 | 2 00:00:00.000000000 | true

-- case: a typed literal must be valid
SELECT DATE '2023-02-29';
----
error INVALID_TYPED_LITERAL
