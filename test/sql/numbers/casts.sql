-- case: text to integers
SELECT s, int(s) AS i, try_cast(s AS INT) AS strict, tinyint(s) AS y
FROM VALUES ('42'), (' -7 '), ('+3.9'), ('.5'), ('1e2'), ('0x10'), ('1_000'), (''), ('300'), ('2147483648') AS t(s);
----
s:string   | i:int | strict:int | y:tinyint
.5         | 0     | NULL       | 0
" -7 "     | -7    | -7         | -7
""         | NULL  | NULL       | NULL
+3.9       | 3     | NULL       | 3
0x10       | NULL  | NULL       | NULL
1_000      | NULL  | NULL       | NULL
1e2        | NULL  | NULL       | NULL
42         | 42    | 42         | 42
300        | 300   | 300        | NULL
2147483648 | NULL  | NULL       | NULL

-- case: text to fractions
SELECT s, double(s) AS d, CAST(s AS DECIMAL(4, 1)) AS n
FROM VALUES ('1.25'), ('-.05'), ('2e2'), ('3f'), (' -inf'), ('NaN'), ('0x1p4'), ('999.95'), ('1,5') AS t(s);
----
s:string | d:double  | n:decimal(4,1)
-.05     | -0.05     | -0.1
" -inf"  | -Infinity | NULL
0x1p4    | 16        | NULL
1,5      | NULL      | NULL
1.25     | 1.25      | 1.3
2e2      | 200       | 200.0
3f       | 3         | NULL
999.95   | 999.95    | NULL
NaN      | NaN       | NULL

-- case: text to BOOLEAN
SELECT s, boolean(s) AS b FROM VALUES ('YES'), (' f '), ('0'), ('on'), ('2') AS t(s);
----
s:string | b:boolean
" f "    | false
0        | false
2        | NULL
on       | NULL
YES      | true

-- case: text to dates and timestamps
-- set: spark.sql.session.timeZone=Europe/Rome
SELECT s, date(s) AS d, string(timestamp(s)) AS t
FROM VALUES ('2021-07-04'), ('2021-7'), ('2021-07-04T10:00:00Z'), ('2021-03-28 02:30:00'), ('2021-02-30'), ('2021/07/04') AS t(s);
----
s:string             | d:date     | t:string
2021-02-30           | NULL       | NULL
2021-03-28 02:30:00  | 2021-03-28 | 2021-03-28 03:30:00
2021-7               | 2021-07-01 | 2021-07-01 00:00:00
2021-07-04           | 2021-07-04 | 2021-07-04 00:00:00
2021-07-04T10:00:00Z | 2021-07-04 | 2021-07-04 12:00:00
2021/07/04           | NULL       | NULL

-- case: special words count only in constants
SELECT date('epoch') AS literal, date(s) AS `column` FROM VALUES ('epoch'), ('x') AS t(s);
----
literal:date | column:date
1970-01-01   | NULL
1970-01-01   | NULL

-- case: malformed text fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT int(s) FROM VALUES ('1'), ('1.5') AS t(s);
----
error CAST_INVALID_INPUT

-- case: fractions truncate, and stop at the limits
SELECT int(x) AS i, smallint(x) AS s, bigint(x) AS l, try_cast(x AS INT) AS strict FROM VALUES (2.9e0), (-2.9e0), (1e12), (double('nan')) AS t(x);
----
i:int      | s:smallint | l:bigint      | strict:int
-2         | -2         | -2            | -2
0          | 0          | 0             | NULL
2          | 2          | 2             | 2
2147483647 | -1         | 1000000000000 | NULL

-- case: integers and decimals wrap
SELECT tinyint(n) AS y, int(d) AS i FROM VALUES (200, 5000000000.9), (-129, -1.9) AS t(n, d);
----
y:tinyint | i:int
-56       | 705032704
127       | -1

-- case: overflow fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT tinyint(n) FROM VALUES (200) AS t(n);
----
error CAST_OVERFLOW

-- case: a DOUBLE rounds as it prints
SELECT CAST(x AS DECIMAL(6, 2)) AS d, round(x, 2) AS r, bround(x, 2) AS b FROM VALUES (1.005e0), (-2.675e0), (0.125e0), (9999.995e0) AS t(x);
----
d:decimal(6,2) | r:double | b:double
-2.68          | -2.68    | -2.68
0.13           | 0.13     | 0.12
1.01           | 1.01     | 1
NULL           | 10000    | 10000

-- case: DOUBLE and FLOAT to text
SELECT string(x) AS d, string(float(x)) AS f FROM VALUES (0.001e0), (0.0001e0), (9999999e0), (1e7), (2147483648e0), (-0e0), (1e300) AS t(x);
----
d:string      | f:string
-0.0          | -0.0
0.001         | 0.001
1.0E-4        | 1.0E-4
1.0E7         | 1.0E7
1.0E300       | Infinity
2.147483648E9 | 2.14748365E9
9999999.0     | 9999999.0

-- case: a tiny decimal has an exponent
SELECT string(d) AS s FROM VALUES (0.00000012), (0.50000000), (0.00000000) AS t(d);
----
s:string
0.50000000
0E-8
1.2E-7

-- case: but not in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT string(d) AS s FROM VALUES (0.00000012) AS t(d);
----
s:string
0.00000012

-- case: timestamps count seconds
-- set: spark.sql.session.timeZone=UTC
SELECT bigint(timestamp(x)) AS whole, double(timestamp(x)) AS exact, string(timestamp(int(x))) AS t FROM VALUES (-1.5), (86400.25) AS t(x);
----
whole:bigint | exact:double | t:string
-2           | -1.5         | 1969-12-31 23:59:59
86400        | 86400.25     | 1970-01-02 00:00:00

-- case: intervals count their last unit
SELECT int(INTERVAL '2 03' DAY TO HOUR) AS hours, string(CAST(n AS INTERVAL YEAR TO MONTH)) AS months FROM VALUES (27) AS t(n);
----
hours:int | months:string
51        | INTERVAL '2-3' YEAR TO MONTH

-- case: nested values cast part by part
SELECT CAST(a AS ARRAY<INT>) AS a, CAST(m AS MAP<BIGINT, STRING>) AS m, CAST(s AS STRUCT<x: STRING, y: INT>) AS s, string(s) AS text
FROM VALUES (array('1', 'x', NULL), map(1, 1e7), struct(1.50, '2')), (NULL, NULL, NULL) AS t(a, m, s);
----
a:array       | m:map       | s:struct           | text:string
[1,null,null] | {1:"1.0E7"} | {"x":"1.50","y":2} | {1.50, 2}
NULL          | NULL        | NULL               | NULL

-- case: a map's keys must not become NULL
SELECT CAST(map('a', 1) AS MAP<INT, INT>);
----
error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

-- case: binary
SELECT hex(binary(n)) AS n, string(b) AS s FROM VALUES (258S, X'C3A9'), (-1S, X'41FF') AS t(n, b);
----
n:string | s:string
0102     | é
FFFF     | A�
