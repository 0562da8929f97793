-- case: results have Spark's types
SELECT a + b AS s, a * b AS p, a / b AS q, a % b AS r, a DIV b AS w, pmod(a, b) AS m
FROM VALUES (123.45, 0.007), (-2.00, 3.000), (1.00, 0.000) AS t(a, b);
----
s:decimal(7,3) | p:decimal(10,5) | q:decimal(13,7) | r:decimal(4,3) | w:bigint | m:decimal(4,3)
1.000          | -6.00000        | -0.6666667      | -2.000         | 0        | 1.000
1.000          | 0.00000         | NULL            | NULL           | NULL     | NULL
123.457        | 0.86415         | 17635.7142857   | 0.005          | 17635    | 0.005

-- case: an integer literal counts only its own digits
SELECT d * 12 AS literal, d * CAST(12 AS INT) AS cast_literal, d * n AS `column` FROM VALUES (1.5, 12L) AS t(d, n);
----
literal:decimal(5,1) | cast_literal:decimal(13,1) | column:decimal(23,1)
18.0                 | 18.0                       | 18.0

-- case: results may pass 64 bits
SELECT a * a AS p, a + a AS s FROM VALUES (9999999999999999.99), (1.00) AS t(a);
----
p:decimal(37,4)                       | s:decimal(19,2)
1.0000                                | 2.00
99999999999999999800000000000000.0001 | 19999999999999999.98

-- case: past 38 digits the scale is cut
SELECT a * b AS p, a / b AS q, a + b AS s
FROM (SELECT CAST(a AS DECIMAL(38, 18)) AS a, CAST(b AS DECIMAL(38, 25)) AS b FROM VALUES ('12345678901234.000000500000000001', '3.0000000000000000000000007'), ('-2', '3') AS t(a, b));
----
p:decimal(38,6)       | q:decimal(38,6)      | s:decimal(38,17)
-6.000000             | -0.666667            | 1.00000000000000000
37037036703702.000002 | 4115226300411.333333 | 12345678901237.00000050000000000

-- case: or the whole digits are, by a setting
-- set: spark.sql.decimalOperations.allowPrecisionLoss=false
SELECT a * a AS p, a / a AS q FROM (SELECT CAST(a AS DECIMAL(38, 18)) AS a FROM VALUES (1.5), (15) AS t(a));
----
p:decimal(38,36)                       | q:decimal(38,18)
2.250000000000000000000000000000000000 | 1.000000000000000000
NULL                                   | 1.000000000000000000

-- case: overflow is NULL
SELECT a + a AS s, a * 10 AS p, a / 0.1 AS q FROM VALUES (60000000000000000000000000000000000000), (1) AS t(a);
----
s:decimal(38,0) | p:decimal(38,0) | q:decimal(38,6)
2               | 10              | 10.000000
NULL            | NULL            | NULL

-- case: overflow fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT a + a FROM VALUES (60000000000000000000000000000000000000) AS t(a);
----
error NUMERIC_VALUE_OUT_OF_RANGE

-- case: a quotient's tie goes away from zero
SELECT a / b AS q FROM VALUES (1BD, 128BD), (-1BD, 128BD), (1BD, -128BD) AS t(a, b);
----
q:decimal(7,6)
-0.007813
-0.007813
0.007813

-- case: rounding
SELECT round(d, 1) AS r, bround(d, 1) AS b, round(d, -1) AS tens, ceil(d) AS c, floor(d) AS f, ceil(d, 1) AS c1, floor(d, -1) AS f1
FROM VALUES (99.95), (-0.25), (45.00) AS t(d);
----
r:decimal(4,1) | b:decimal(4,1) | tens:decimal(3,0) | c:decimal(3,0) | f:decimal(3,0) | c1:decimal(4,1) | f1:decimal(3,0)
-0.3           | -0.2           | 0                 | 0              | -1             | -0.2            | -10
45.0           | 45.0           | 50                | 45             | 45             | 45.0            | 40
100.0          | 100.0          | 100               | 100            | 99             | 100.0           | 90
