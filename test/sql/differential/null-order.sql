-- case: a NULL skips the later arguments, at any depth
-- set: spark.sql.ansi.enabled=true
SELECT b = s AS same, n + (n * int(s)) AS total, substring('abc', n, int(s)) AS part, d + make_dt_interval(int(s)) AS later
FROM VALUES (NULL, '', NULL, NULL), (true, '1', 2, DATE '2031-05-06') AS t(b, s, n, d);
----
same:boolean | total:int | part:string | later:timestamp
NULL         | NULL      | NULL        | NULL
true         | 4         | b           | 2031-05-07 00:00:00

-- case: a NULL divisor skips the dividend
-- set: spark.sql.ansi.enabled=true
SELECT int(s) / n AS quotient, int(s) % n AS rest FROM VALUES ('x', NULL), ('7', 2) AS t(s, n);
----
quotient:double | rest:int
3.5             | 1
NULL            | NULL

-- case: a NULL does not skip an earlier argument
-- set: spark.sql.ansi.enabled=true
SELECT int(s) + n FROM VALUES ('x', NULL), ('7', 2) AS t(s, n);
----
error CAST_INVALID_INPUT

-- case: an argument that no NULL skips still fails
-- set: spark.sql.ansi.enabled=true
SELECT n + int(s) FROM VALUES ('x', NULL), ('y', 2) AS t(s, n);
----
error CAST_INVALID_INPUT

-- case: a function that takes NULLs skips nothing
-- set: spark.sql.ansi.enabled=true
SELECT n <=> int(s) FROM VALUES ('x', NULL), ('7', 2) AS t(s, n);
----
error CAST_INVALID_INPUT

-- case: a NULL skips a bad pattern
SELECT date_format(make_timestamp(5, extract(DAY FROM DATE '2000-02-29'), 0, 5, 0, 9), 'true') AS text;
----
text:string
NULL

-- case: a FILTER skips the arguments of its aggregate
-- set: spark.sql.ansi.enabled=true
SELECT sum(10 / x) FILTER (WHERE x > 0) AS total, count(int(s)) FILTER (WHERE s <> 'a') AS numbers
FROM VALUES (0, 'a'), (2, '1') AS t(x, s);
----
total:double | numbers:bigint
5            | 1

-- case: the element that settles a quantifier skips the rest
-- set: spark.sql.ansi.enabled=true
SELECT exists(a, n -> 1 / n > 0) AS some, forall(a, n -> 1 / n > 5) AS every
FROM VALUES (array(1, 0)), (array(NULL, -1)), (array()) AS t(a);
----
some:boolean | every:boolean
NULL         | false
false        | true
true         | false
