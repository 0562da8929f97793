-- case: each kind of number has its own type of sum and mean
SELECT sum(y), sum(f), sum(d), sum(s), avg(y), avg(f), avg(d), avg(s)
FROM VALUES (100Y, 1.5F, 2.25, '4'), (100Y, 0.1F, 0.10, 'x'), (NULL, NULL, NULL, NULL) AS t(y, f, d, s);
----
sum(y):bigint | sum(f):double      | sum(d):decimal(13,2) | sum(s):double | avg(y):double | avg(f):double      | avg(d):decimal(7,6) | avg(s):double
200           | 1.6000000014901161 | 2.35                 | 4             | 100           | 0.8000000007450581 | 1.175000            | 4

-- case: no rows give NULL, but a count of zero
SELECT count(*), count(id), count_if(id > 0), sum(id), avg(id), avg(CAST(id AS DECIMAL(9,2))) AS narrow,
  avg(CAST(id AS DECIMAL(30,2))) AS wide, sum(CAST(id AS DECIMAL(38,2))) AS widest, avg(make_ym_interval(0, id)) AS months
FROM range(3) WHERE id > 5;
----
count(1):bigint | count(id):bigint | count_if((id > 0)):bigint | sum(id):bigint | avg(id):double | narrow:decimal(13,6) | wide:decimal(34,6) | widest:decimal(38,2) | months:interval_year_month
0               | 0                | 0                         | NULL           | NULL           | NULL                 | NULL               | NULL                 | NULL

-- case: a BIGINT sum wraps, and try_sum gives NULL
SELECT sum(n), sum(-n), try_sum(n), avg(n) FROM VALUES (9223372036854775807), (5), (NULL) AS t(n);
----
sum(n):bigint        | sum((- n)):bigint   | try_sum(n):bigint | avg(n):double
-9223372036854775804 | 9223372036854775804 | NULL              | 4611686018427388000

-- case: a BIGINT sum fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT sum(n) FROM VALUES (9223372036854775807), (5), (NULL) AS t(n);
----
error ARITHMETIC_OVERFLOW

-- case: a decimal sum past 38 digits is NULL
SELECT sum(d), try_sum(d), avg(d) FROM (SELECT CAST(s AS DECIMAL(38,0)) AS d FROM VALUES ('99999999999999999999999999999999999999'), ('1') AS t(s));
----
sum(d):decimal(38,0) | try_sum(d):decimal(38,0) | avg(d):decimal(38,4)
NULL                 | NULL                     | NULL

-- case: a decimal sum past 128 bits is NULL too
SELECT sum(d), count(d) FROM (SELECT CAST(s AS DECIMAL(38,0)) AS d FROM VALUES ('99999999999999999999999999999999999999'), ('99999999999999999999999999999999999999'), ('99999999999999999999999999999999999999') AS t(s));
----
sum(d):decimal(38,0) | count(d):bigint
NULL                 | 3

-- case: a decimal sum that overflows fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT sum(d) FROM (SELECT CAST(s AS DECIMAL(38,0)) AS d FROM VALUES ('99999999999999999999999999999999999999'), ('99999999999999999999999999999999999999'), ('99999999999999999999999999999999999999') AS t(s));
----
error ARITHMETIC_OVERFLOW

-- case: huge decimals may cancel
SELECT sum(d) FROM (SELECT CAST(s AS DECIMAL(38,0)) AS d FROM VALUES ('99999999999999999999999999999999999999'), ('-99999999999999999999999999999999999999'), ('12') AS t(s));
----
sum(d):decimal(38,0)
12

-- case: a decimal mean rounds half up
SELECT avg(CAST(n AS DECIMAL(20,2))) AS wide, avg(CAST(-n AS DECIMAL(20,2))) AS negative, avg(CAST(n AS DECIMAL(6,2))) AS narrow,
  avg(CAST(n AS DECIMAL(38,36))) AS fine
FROM VALUES (0.01), (0.02), (0.02) AS t(n);
----
wide:decimal(24,6) | negative:decimal(24,6) | narrow:decimal(10,6) | fine:decimal(38,38)
0.016667           | -0.016667              | 0.016667             | 0.01666666666666666666666666666666666667

-- case: intervals keep their fields in a sum, and a mean rounds away from zero
SELECT CAST(sum(m) AS STRING) AS a, CAST(avg(m) AS STRING) AS b, CAST(avg(-m) AS STRING) AS c, CAST(sum(h) AS STRING) AS d, CAST(avg(h) AS STRING) AS e
FROM VALUES (INTERVAL 1 MONTH, INTERVAL 1 HOUR), (INTERVAL 2 MONTH, INTERVAL 2 HOUR) AS t(m, h);
----
a:string           | b:string                     | c:string                      | d:string           | e:string
INTERVAL '3' MONTH | INTERVAL '0-2' YEAR TO MONTH | INTERVAL '-0-2' YEAR TO MONTH | INTERVAL '03' HOUR | INTERVAL '0 01:30:00' DAY TO SECOND

-- case: an interval sum never wraps
SELECT sum(m) FROM VALUES (INTERVAL 2000000000 MONTH), (INTERVAL 2000000000 MONTH) AS t(m);
----
error INTERVAL_ARITHMETIC_OVERFLOW

-- case: try_sum and try_avg of intervals that overflow
SELECT try_sum(m), try_avg(m) FROM VALUES (INTERVAL 2000000000 MONTH), (INTERVAL 2000000000 MONTH) AS t(m);
----
try_sum(m):interval_year_month | try_avg(m):interval_year_month
NULL                           | NULL

-- case: NaN and infinities carry through
SELECT k, sum(x), avg(x), min(x), max(x)
FROM VALUES (1, double('inf')), (1, 1D), (2, double('inf')), (2, double('-inf')), (3, double('nan')), (3, 2D) AS t(k, x) GROUP BY k;
----
k:int | sum(x):double | avg(x):double | min(x):double | max(x):double
1     | Infinity      | Infinity      | 1             | Infinity
2     | NaN           | NaN           | -Infinity     | Infinity
3     | NaN           | NaN           | 2             | NaN

-- case: DISTINCT and FILTER
SELECT sum(DISTINCT n), avg(DISTINCT n), count(DISTINCT n, m), count(n, m), count_if(n > 1) FILTER (WHERE m IS NULL) AS bare, approx_count_distinct(n)
FROM VALUES (1, 1), (1, 1), (4, NULL), (4, 2) AS t(n, m);
----
sum(DISTINCT n):bigint | avg(DISTINCT n):double | count(DISTINCT n, m):bigint | count(n, m):bigint | bare:bigint | approx_count_distinct(n):bigint
5                      | 2.5                    | 2                           | 3                  | 1           | 2

-- case: booleans have no sum
SELECT sum(id > 1) FROM range(3);
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: timestamps add up as seconds
SELECT sum(t), avg(t) FROM VALUES (TIMESTAMP '1970-01-02 00:00:00Z'), (TIMESTAMP '1970-01-01 00:00:01.5Z') AS v(t);
----
sum(t):double | avg(t):double
86401.5       | 43200.75
