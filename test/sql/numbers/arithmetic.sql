-- case: integers wrap
SELECT a + b AS s, a - b AS d, a * b AS p FROM VALUES (2147483647, 2), (-2147483648, 3), (5, NULL) AS t(a, b);
----
s:int       | d:int      | p:int
-2147483645 | 2147483645 | -2147483648
-2147483647 | 2147483645 | -2
NULL        | NULL       | NULL

-- case: each width wraps in its own bits
SELECT y * y AS y, s + s AS s, l * 3L AS l FROM VALUES (100Y, 30000S, 9000000000000000000L) AS t(y, s, l);
----
y:tinyint | s:smallint | l:bigint
16        | -5536      | 8553255926290448384

-- case: literals wrap as columns do
SELECT 2147483647 + 2 AS s, 100Y * 100Y AS y, -(-2147483648) AS n;
----
s:int       | y:tinyint | n:int
-2147483647 | 16        | -2147483648

-- case: the smallest integer is its own opposite
SELECT -n AS minus, abs(n) AS size, n % -1 AS r, n DIV -1 AS q FROM VALUES (-9223372036854775808L), (-4L) AS t(n);
----
minus:bigint         | size:bigint          | r:bigint | q:bigint
-9223372036854775808 | -9223372036854775808 | 0        | -9223372036854775808
4                    | 4                    | 0        | 4

-- case: overflow fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT n + 1 FROM VALUES (1), (2147483647) AS t(n);
----
error ARITHMETIC_OVERFLOW

-- case: narrow overflow has a class of its own
-- set: spark.sql.ansi.enabled=true
SELECT n * n FROM VALUES (100Y) AS t(n);
----
error BINARY_ARITHMETIC_OVERFLOW

-- case: a zero divisor gives NULL
SELECT a / b AS q, a DIV b AS w, a % b AS r, pmod(a, b) AS p, double(a) % b AS f FROM VALUES (7, 0), (-7, 2), (-7, -2) AS t(a, b);
----
q:double | w:bigint | r:int | p:int | f:double
-3.5     | -3       | -1    | 1     | -1
3.5      | 3        | -1    | -1    | -1
NULL     | NULL     | NULL  | NULL  | NULL

-- case: a zero divisor fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT 1.5 % b FROM VALUES (2), (0) AS t(b);
----
error DIVIDE_BY_ZERO

-- case: a NULL dividend hides a zero divisor
-- set: spark.sql.ansi.enabled=true
SELECT a / b AS q FROM VALUES (NULL, 0), (1, 4) AS t(a, b);
----
q:double
0.25
NULL

-- case: a branch that no row takes does not fail
-- set: spark.sql.ansi.enabled=true
SELECT if(n > 0, n, 1 DIV 0) AS q, if(n > 0, n, int('x')) AS c FROM VALUES (3) AS t(n);
----
q:bigint | c:int
3        | 3

-- case: the try functions give NULL
-- set: spark.sql.ansi.enabled=true
SELECT try_add(n, n) AS s, try_subtract(-n, n) AS d, try_multiply(n, n) AS p, try_divide(n, n - n) AS q FROM VALUES (2000000000), (3) AS t(n);
----
s:int | d:int | p:int | q:double
6     | -6    | 9     | NULL
NULL  | NULL  | NULL  | NULL

-- case: operators name their columns
SELECT -n, +n, negative(n), n % 2, mod(n, 2), n DIV 2, ~n, n ^ 1, pow(n, 2), log(n), ceil(n), round(n) FROM VALUES (1) AS t(n);
----
(- n):int | (+ n):int | negative(n):int | (n % 2):int | mod(n, 2):int | (n div 2):bigint | ~n:int | (n ^ 1):int | pow(n, 2):double | LOG(E(), n):double | CEIL(n):bigint | round(n, 0):int
-1        | 1         | -1              | 1           | 1             | 0                | -2     | 0           | 1                | 0                  | 1              | 1

-- case: DOUBLEs overflow to infinity
SELECT x * x AS p, x + x AS s, x / 1e-300 AS q FROM VALUES (1.5e308) AS t(x);
----
p:double | s:double | q:double
Infinity | Infinity | Infinity

-- case: DIV takes no DOUBLE
SELECT 7e0 DIV 2e0;
----
error DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE

-- case: shifts take their count modulo the width
SELECT shiftleft(n, p) AS l, shiftright(n, p) AS r, shiftrightunsigned(n, p) AS u, shiftleft(bigint(n), p) AS wl, shiftrightunsigned(bigint(n), p) AS wu
FROM VALUES (-9, 1), (3, 31), (3, 33), (-9, -1), (-9, 0) AS t(n, p);
----
l:int       | r:int | u:int      | wl:bigint            | wu:bigint
-9          | -9    | -9         | -9                   | -9
-18         | -5    | 2147483643 | -18                  | 9223372036854775803
-2147483648 | -1    | 1          | -9223372036854775808 | 1
-2147483648 | 0     | 0          | 6442450944           | 0
6           | 1     | 1          | 25769803776          | 0

-- case: bits
SELECT n & 6 AS a, n | 6 AS o, n ^ 6 AS x, bit_count(n) AS c, getbit(n, 7) AS top FROM VALUES (-3Y), (11Y) AS t(n);
----
a:int | o:int | x:int | c:int | top:tinyint
2     | 15    | 13    | 3     | 0
4     | -1    | -5    | 63    | 1
