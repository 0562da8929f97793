-- case: arguments outside the domain
SELECT sqrt(x) AS r, ln(x) AS l, round(acos(x), 6) AS a, round(sin(x), 6) AS s, round(cot(x), 6) AS c, pow(1, x) AS p, sign(x) AS g
FROM VALUES (-4e0), (0e0), (double('inf')), (double('nan')) AS t(x);
----
r:double | l:double | a:double | s:double | c:double  | p:double | g:double
0        | NULL     | 1.570796 | 0        | Infinity  | 1        | 0
Infinity | Infinity | NaN      | NaN      | NaN       | NaN      | 1
NaN      | NaN      | NaN      | NaN      | NaN       | NaN      | NaN
NaN      | NULL     | NaN      | 0.756802 | -0.863691 | 1        | -1

-- case: integers round to tens
SELECT round(n, -1) AS r, bround(n, -1) AS b, rint(n / 10) AS i FROM VALUES (25), (-35), (2147483647) AS t(n);
----
r:int       | b:int       | i:double
-40         | -40         | -4
-2147483646 | -2147483646 | 214748365
30          | 20          | 2

-- case: bases
SELECT conv(s, 16, 10) AS u, conv(s, 16, -10) AS i, hex(unhex(s)) AS h FROM VALUES ('ff'), ('-a'), ('1z'), ('abc'), ('fffffffffffffffff') AS t(s);
----
u:string             | i:string | h:string
1                    | 1        | NULL
255                  | 255      | FF
2748                 | 2748     | 0ABC
18446744073709551606 | -10      | NULL
18446744073709551615 | -1       | 0FFFFFFFFFFFFFFFFF

-- case: digits of negative numbers
SELECT bin(n) AS b, hex(n) AS h, factorial(n) AS f FROM VALUES (-2), (0), (20), (21) AS t(n);
----
b:string                                 | h:string         | f:bigint
0                                        | 0                | 1
10100                                    | 14               | 2432902008176640000
10101                                    | 15               | NULL
1111111111111111111111111111111111111111111111111111111111111110 | FFFFFFFFFFFFFFFE | NULL

-- case: buckets run either way
SELECT width_bucket(x, 0, 10, 4) AS up, width_bucket(x, 10, 0, 4) AS down, width_bucket(x, 1, 1, 4) AS none FROM VALUES (-1), (0), (6), (10) AS t(x);
----
up:bigint | down:bigint | none:bigint
0         | 5           | NULL
1         | 5           | NULL
3         | 2           | NULL
5         | 1           | NULL

-- case: greatest and least skip NULL
SELECT greatest(a, b) AS g, least(a, b) AS l, greatest(array(a), array(b)) AS nested FROM VALUES (1, NULL), (2, 3), (NULL, NULL) AS t(a, b);
----
g:int | l:int | nested:array
1     | 1     | [1]
3     | 2     | [3]
NULL  | NULL  | [null]

-- case: NaN
SELECT isnan(x) AS i, nanvl(x, -1) AS v FROM VALUES (double('nan')), (2e0), (NULL) AS t(x);
----
i:boolean | v:double
false     | 2
false     | NULL
true      | -1

-- case: to_char
SELECT concat_ws('|', '', to_char(d, 'S9,999.99'), to_char(d, '$0000.9MI'), to_char(d, '999D99PR'), '') AS s FROM VALUES (1234.5), (-0.25), (0), (-7) AS t(d);
----
s:string
"|     -.25|$####.#-|   <.25>|"
"|     +.00|$0000.0 |  0.00  |"
"|    -7.00|$0007.0-|  <7.00>|"
"|+1,234.50|$1234.5 |###.##  |"

-- case: try_to_number
SELECT s, try_to_number(s, 'S9,999.99') AS a, try_to_number(s, '00.9PR') AS b FROM VALUES ('-1,234.5'), ('1234'), ('<07.5>'), ('07'), ('1.234') AS t(s);
----
s:string | a:decimal(6,2) | b:decimal(3,1)
-1,234.5 | -1234.50       | NULL
<07.5>   | NULL           | -7.5
1.234    | NULL           | NULL
07       | 7.00           | 7.0
1234     | NULL           | NULL

-- case: to_number fails on a mismatch
SELECT to_number(s, '99') FROM VALUES ('123') AS t(s);
----
error INVALID_FORMAT.MISMATCH_INPUT

-- case: a bad number format
SELECT to_char(1, '9,,9');
----
error INVALID_FORMAT.CONT_THOUSANDS_SEPS

-- case: format_number
SELECT format_number(x, 2) AS a, format_number(x, '#,###.#;(#)') AS b, format_number(x, '0.0%') AS c, format_number(x, '##0.0E0') AS d
FROM VALUES (1234567.125e0), (-0.004e0), (0e0) AS t(x);
----
a:string     | b:string    | c:string     | d:string
-0.00        | (0)         | -0.4%        | -4.0E-3
0.00         | 0           | 0.0%         | 0.0E0
1,234,567.12 | 1,234,567.1 | 123456712.5% | 1.235E6

-- case: a seed gives Spark's random numbers
SELECT rand(7) AS u, round(randn(7), 9) AS n FROM range(0, 3, 1, 1);
----
u:double            | n:double
0.7690971666031955  | 1.163757133
0.28188121484885875 | -1.773755556
0.45998819035056326 | -0.32537853

-- case: random numbers differ from row to row
SELECT count(DISTINCT u) AS u, count(DISTINCT n) AS n, min(u) >= 0 AND max(u) < 1 AS within FROM (SELECT rand() AS u, randn() AS n FROM range(50));
----
u:bigint | n:bigint | within:boolean
50       | 50       | true
