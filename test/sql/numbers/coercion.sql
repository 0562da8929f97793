-- case: a string is a DOUBLE in arithmetic
SELECT s + 1 AS a, s * 1.5 AS b, -s AS c FROM VALUES ('2'), ('x') AS t(s);
----
a:double | b:double | c:double
3        | 3        | -2
NULL     | NULL     | NULL

-- case: in ANSI mode it follows the other operand
-- set: spark.sql.ansi.enabled=true
SELECT s + 1 AS a, s * 1.5 AS b, coalesce(s, 1) AS c, 1F + 1 AS d FROM VALUES ('2') AS t(s);
----
a:bigint | b:double | c:bigint | d:double
3        | 3        | 2        | 2

-- case: a compared string takes the other type
SELECT s = 1 AS i, s = 1.0 AS d, s < '1.10' AS s FROM VALUES ('1.2') AS t(s);
----
i:boolean | d:boolean | s:boolean
true      | false     | false

-- case: in a list everything yields to a string
SELECT coalesce(NULL, 1, DATE '2021-03-04', 'x') AS a, array(1Y, 2.5, 3L) AS b, coalesce(1F, 1.5) AS c;
----
a:string | b:array       | c:double
1        | [1.0,2.5,3.0] | 1

-- case: but not a BOOLEAN
SELECT coalesce(true, 'x');
----
error DATATYPE_MISMATCH.DATA_DIFF_TYPES

-- case: a BOOLEAN equals a number
SELECT b = 1 AS one, b <=> 0.0 AS zero FROM VALUES (true), (false), (NULL) AS t(b);
----
one:boolean | zero:boolean
false       | true
NULL        | false
true        | false

-- case: but not in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT true = 1;
----
error DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

-- case: nested types widen part by part
SELECT typeof(coalesce(map(1, array(1)), map(1L, array(1.5)))) AS t;
----
t:string
map<bigint,array<decimal(11,1)>>

-- case: greatest makes no strings
SELECT greatest(1, '2');
----
error DATATYPE_MISMATCH.DATA_DIFF_TYPES

-- case: a decimal bound on an integer becomes whole
SELECT n > 1.5, n >= 1.5, n < -1.5, n <= 1.5, 1.5 > n, 1.5 >= n, -1.5 < n, 1.5 <= n, n = 1.5 FROM VALUES (-2), (-1), (1), (2) AS t(n);
----
(n > 1):boolean | (n >= 2):boolean | (n < -1):boolean | (n <= 1):boolean | (2 > n):boolean | (1 >= n):boolean | (-2 < n):boolean | (2 <= n):boolean | (n = 1.5):boolean
false           | false            | false            | true             | true            | true             | true             | false            | false
false           | false            | false            | true             | true            | true             | true             | false            | false
false           | false            | true             | true             | true            | true             | false            | false            | false
true            | true             | false            | false            | false           | false            | true             | true             | false
