-- case: a date plus days, months or time
SELECT d + 3, 3 + d, d - 3, d - INTERVAL '45' DAY, INTERVAL '1' MONTH + d, d - INTERVAL '1' YEAR, d + INTERVAL '36' HOUR, d - DATE '2020-01-01'
FROM VALUES (DATE '2024-02-29'), (DATE '1900-01-31'), (NULL) v(d);
----
date_add(d, 3):date | date_add(d, 3):date | date_sub(d, 3):date | date_add(d, (- extractansiintervaldays(INTERVAL '45' DAY))):date | d + INTERVAL '1' MONTH:date | d - INTERVAL '1' YEAR:date | d + INTERVAL '36' HOUR:timestamp | (d - DATE '2020-01-01'):interval_day_time
1900-02-03          | 1900-02-03          | 1900-01-28          | 1899-12-17                               | 1900-02-28                  | 1899-01-31                 | 1900-02-01 12:00:00              | -43799 00:00:00.000000000
2024-03-03          | 2024-03-03          | 2024-02-26          | 2024-01-15                               | 2024-03-29                  | 2023-02-28                 | 2024-03-01 12:00:00              | 1520 00:00:00.000000000
NULL                | NULL                | NULL                | NULL                                     | NULL                        | NULL                       | NULL                             | NULL

-- case: a timestamp or a string plus an interval
SELECT t + INTERVAL '1-1' YEAR TO MONTH, t - INTERVAL '1 01:01' DAY TO MINUTE, t + make_interval(0, 1, 0, 1, 1), date(t) - make_interval(0, 1, 0, 0, 1),
  string(t) + INTERVAL '90' SECOND, t - date(t)
FROM VALUES (TIMESTAMP '2023-01-31 22:00:00.5'), (NULL) v(t);
----
t + INTERVAL '1-1' YEAR TO MONTH:timestamp | t - INTERVAL '1 01:01' DAY TO MINUTE:timestamp | t + make_interval(0, 1, 0, 1, 1, 0, 0.000000):timestamp | t - make_interval(0, 1, 0, 0, 1, 0, 0.000000):date | t + INTERVAL '90' SECOND:string | (t - t):interval_day_time
2024-02-29 22:00:00.5                    | 2023-01-30 20:59:00.5                    | 2023-03-01 23:00:00.5                    | 2022-12-30                               | 2023-01-31 22:01:30.5           | 0 22:00:00.500000000
NULL                                     | NULL                                     | NULL                                     | NULL                                     | NULL                            | NULL

-- case: functions of dates
SELECT date_add(d, n) a, date_sub(d, '2') b, datediff(d, '2000-01-01') c, add_months(d, n) e, last_day(d) f, next_day(d, 'TH') g, next_day(d, w) h
FROM VALUES (DATE '2024-10-31', 4, 'sunday'), (DATE '1960-03-30', -1, 'never') v(d, n, w);
----
a:date     | b:date     | c:int  | e:date     | f:date     | g:date     | h:date
1960-03-29 | 1960-03-28 | -14521 | 1960-02-29 | 1960-03-31 | 1960-03-31 | NULL
2024-11-04 | 2024-10-29 | 9070   | 2025-02-28 | 2024-10-31 | 2024-11-07 | 2024-11-03

-- case: days wrap around
SELECT unix_date(date_add(d, 2147483647)) AS days FROM VALUES (DATE '1970-01-11'), (DATE '1969-12-01') v(d);
----
days:int
-2147483639
2147483616

-- case: days must be a whole number
SELECT date_add(DATE '2024-01-01', '2.5');
----
error SECOND_FUNCTION_ARGUMENT_NOT_INTEGER

-- case: a BIGINT is not narrowed
SELECT DATE '2024-01-01' + 2L;
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: months between
SELECT months_between(a, b) rounded, months_between(a, b, false) exact, timestampdiff(MONTH, b, a) whole, timestampdiff(WEEK, b, a) weeks
FROM (SELECT timestamp(x) a, timestamp(y) b FROM VALUES ('2024-02-29 01:00', '2023-11-30 09:00'), ('2024-03-15 01:00', '2023-01-15 09:00'),
  ('1965-06-01 06:30:10', '2001-09-17 00:00:01.9') v(x, y));
----
rounded:double | exact:double        | whole:bigint | weeks:bigint
-435.50738911  | -435.50738911290324 | -435         | -1893
3              | 3                   | 2            | 12
14             | 14                  | 13           | 60

-- case: adding units
SELECT timestampadd(QUARTER, n, t), dateadd(MILLISECOND, n, t), date_add(WEEK, n, t), datediff(SECOND, t, TIMESTAMP '2024-01-01')
FROM VALUES (1, TIMESTAMP '2023-11-30 10:00:00'), (-7, TIMESTAMP '2024-01-01 00:00:00.5') v(n, t);
----
timestampadd(QUARTER, n, t):timestamp | timestampadd(MILLISECOND, n, t):timestamp | timestampadd(WEEK, n, t):timestamp | timestampdiff(SECOND, t, TIMESTAMP '2024-01-01 00:00:00'):bigint
2022-04-01 00:00:00.5                 | 2024-01-01 00:00:00.493                  | 2023-11-13 00:00:00.5              | 0
2024-02-29 10:00:00                   | 2023-11-30 10:00:00.001                  | 2023-12-07 10:00:00                | 2728800

-- case: a timestamp never wraps around
SELECT timestampadd(YEAR, n, TIMESTAMP '2024-01-01') FROM VALUES (1), (300000) v(n);
----
error DATETIME_OVERFLOW

-- case: intervals scale, rounding half up
SELECT y * 2, y * 1.5, 0.5D * y, y / 2, t / 2, t * 0.5, t / 0.3D, -y, abs(t), sign(t), y div INTERVAL '2' MONTH, t + INTERVAL '1' DAY
FROM VALUES (INTERVAL '5' MONTH, INTERVAL '0.000005' SECOND), (INTERVAL '-5' MONTH, INTERVAL '-0.000005' SECOND) v(y, t);
----
(y * 2):interval_year_month | (y * 1.5):interval_year_month | (y * 0.5):interval_year_month | (y / 2):interval_year_month | (t / 2):interval_day_time | (t * 0.5):interval_day_time | (t / 0.3):interval_day_time | (- y):interval_year_month | abs(t):interval_day_time | sign(t):double | (y div INTERVAL '2' MONTH):bigint | (t + INTERVAL '1' DAY):interval_day_time
-0-10                       | -0-8                          | -0-3                          | -0-3                        | -0 00:00:00.000003000     | -0 00:00:00.000003000       | -0 00:00:00.000017000       | 0-5                       | 0 00:00:00.000005000     | -1             | -2                                | 0 23:59:59.999995000
0-10                        | 0-8                           | 0-3                           | 0-3                         | 0 00:00:00.000003000      | 0 00:00:00.000003000        | 0 00:00:00.000017000        | -0-5                      | 0 00:00:00.000005000     | 1              | 2                                 | 1 00:00:00.000005000

-- case: mixed intervals
SELECT c + c, c - make_interval(1), -c, c * 1.5, c / 4, c / 0 FROM (SELECT make_interval(0, n, 0, n, n) c FROM VALUES (3), (-5) v(n));
----
(c + c):string                | (c - make_interval(1, 0, 0, 0, 0, 0, 0.000000)):string | (- c):string               | multiply_interval(c, 1.5):string        | divide_interval(c, 4):string           | divide_interval(c, 0):string
-10 months -10 days -10 hours | -1 years -5 months -5 days -5 hours      | 5 months 5 days 5 hours    | -7 months -7 days -19 hours -30 minutes | -1 months -1 days -7 hours -15 minutes | NULL
6 months 6 days 6 hours       | -9 months 3 days 3 hours                 | -3 months -3 days -3 hours | 4 months 4 days 16 hours 30 minutes     | 18 hours 45 minutes                    | NULL

-- case: intervals overflow in every mode
SELECT y + y FROM VALUES (INTERVAL '1' MONTH), (INTERVAL '2000000000' MONTH) v(y);
----
error INTERVAL_ARITHMETIC_OVERFLOW

-- case: the try functions give NULL instead
SELECT try_add(y, y) a, try_multiply(y, 3) b, try_divide(y, 0) c, try_add(DATE '2024-01-01', y / 2000) d
FROM VALUES (INTERVAL '2000' MONTH), (INTERVAL '2000000000' MONTH) v(y) WHERE y < INTERVAL '3000' MONTH
UNION ALL SELECT try_add(y, y), try_multiply(y, 3), try_divide(y, 0), NULL FROM VALUES (INTERVAL '2000000000' MONTH) v(y);
----
a:interval_year_month | b:interval_year_month | c:interval_year_month | d:date
333-4                 | 500-0                 | NULL                  | 2024-02-01
NULL                  | NULL                  | NULL                  | NULL

-- case: an interval divided by zero fails in every mode
SELECT INTERVAL '3' HOUR / n FROM VALUES (1), (0) v(n);
----
error INTERVAL_DIVIDED_BY_ZERO

-- case: the two kinds of interval do not mix
SELECT INTERVAL '3' HOUR + INTERVAL '1' YEAR;
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: in ANSI mode a string may be subtracted
-- set: spark.sql.ansi.enabled=true
SELECT DATE '2024-03-01' - '2024-02-01' a, TIMESTAMP '2024-03-01' - '2024-02-29 18:00:00' b, date_add('2024-01-01', s) c FROM VALUES ('4') v(s);
----
a:interval_day_time   | b:interval_day_time  | c:date
29 00:00:00.000000000 | 0 06:00:00.000000000 | 2024-01-05

-- case: differences as legacy intervals
-- set: spark.sql.legacy.interval.enabled=true
SELECT string(date(a) - date(b)) forth, string(date(b) - date(a)) back, string(timestamp(a) - timestamp(b)) elapsed
FROM VALUES ('2024-03-01', '2024-01-31'), ('2023-03-31', '2023-02-10'), ('2025-05-10', '2023-02-20'), ('2023-05-31', '2023-04-30') v(a, b);
----
forth:string             | back:string                 | elapsed:string
1 months 1 days          | -1 months -1 days           | 720 hours
1 months 1 days          | -1 months -1 days           | 744 hours
1 months 21 days         | -1 months -21 days          | 1176 hours
2 years 2 months 20 days | -2 years -2 months -18 days | 19440 hours
