-- case: an AS that no name follows is the alias
SELECT `as`.frames FROM (SELECT 8, 9) AS (boxes, frames);
----
frames:int
9

-- case: other names of Hive's formats
CREATE TABLE p STORED AS PARQUETFILE AS SELECT 1 AS n;
CREATE TABLE o STORED AS ORCFILE AS SELECT 2 AS n;
CREATE TABLE a USING hive OPTIONS (fileFormat 'avrofile') AS SELECT 3 AS n;
SELECT * FROM p UNION ALL SELECT * FROM o UNION ALL SELECT * FROM a;
----
n:int
1
2
3

-- case: Base64 may have white space only before its padding
SELECT hex(try_to_binary(s, 'base64')) AS bytes, n
FROM VALUES (1, ' Ym U ='), (2, 'YmU= '), (3, 'Yg= ='), (4, 'Ym\u00a0Vl'), (5, 'Ym\u001cVl') AS t(n, s);
----
bytes:string | n:int
6265         | 1
626565       | 5
NULL         | 2
NULL         | 3
NULL         | 4

-- case: a random subquery with no FROM is evaluated for each row
SELECT count(DISTINCT a) AS bare, count(DISTINCT b) AS with_from, count(DISTINCT c - id) AS correlated
FROM (SELECT id, (SELECT rand()) AS a, (SELECT rand() FROM range(1)) AS b, (SELECT rand() + id) AS c FROM range(20));
----
bare:bigint | with_from:bigint | correlated:bigint
20          | 1                | 20

-- case: ORDER BY a name that a window function shares
SELECT a AS n, rank() OVER (ORDER BY -a) AS n FROM VALUES (10, 2), (20, 3), (30, 1) AS t(a, n) ORDER BY n;
----
n:int | n:int
10    | 3
20    | 2
30    | 1

-- case: a negative zero keeps its sign as the key of a sort or a window
CREATE TEMPORARY VIEW weights AS SELECT -double(id) AS w, id FROM range(4);
SELECT
  (SELECT string(collect_list(w)) FROM (SELECT w FROM weights ORDER BY w DESC)) AS sorted,
  (SELECT string(max(w)) || max(id) FROM (SELECT * FROM weights ORDER BY w DESC LIMIT 1)) AS top,
  (SELECT string(max(w)) FROM (SELECT w, rank() OVER (ORDER BY w DESC) AS r FROM weights) WHERE r = 1) AS ranked;
----
sorted:string            | top:string | ranked:string
[-0.0, -1.0, -2.0, -3.0] | -0.00      | -0.0

-- case: bytes that are not UTF-8 can be shown and searched as text
CREATE TEMPORARY VIEW notes AS SELECT string(b) AS s FROM VALUES (X'62FF65'), (X'62FE65'), (X'626565') AS t(b);
SELECT upper(s) AS s FROM notes WHERE s LIKE 'b%' AND s <> 'bee';
----
s:string
B�E
B�E

-- case: their hash would not be Spark's, so it is refused
SELECT md5(s) FROM notes;
----
error INVALID_UTF8_STRING

-- case: so is telling them apart
SELECT s, count(*) FROM notes GROUP BY s;
----
error INVALID_UTF8_STRING

-- case: and a constant fares no differently
SELECT hex(string(X'62FF65'));
----
error INVALID_UTF8_STRING

-- case: storing them would lose the bytes
CREATE TABLE kept USING parquet AS SELECT * FROM notes;
----
error INVALID_UTF8_STRING

-- case: decode asks for them to be replaced
CREATE TABLE kept USING parquet AS SELECT decode(X'62FF65', 'UTF-8') AS s UNION ALL SELECT string(X'C3A9');
SELECT hex(s) AS bytes FROM kept;
----
bytes:string
62EFBFBD65
C3A9

-- case: a comparison does not undo the overflow of a negation
SELECT n, -n > 5 AS above, CASE WHEN -n < 0 THEN 'below' END AS side FROM VALUES (-2147483648), (1), (-7) AS t(n);
----
n:int       | above:boolean | side:string
-7          | true          | NULL
-2147483648 | false         | below
1           | false         | below

-- case: nor hide its error in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT count(*) AS n FROM range(3) WHERE -CAST(id - 128 AS TINYINT) > 5;
----
error ANY

-- case: the spread of one value that is not finite
SELECT k, var_pop(x) AS variance, stddev_pop(x) AS deviation, regr_sxx(1, x) AS sxx, regr_syy(1, x) AS syy
FROM VALUES (1, double('inf')), (2, double('NaN')), (3, 4d), (4, double('-inf')), (5, NULL) AS t(k, x) GROUP BY k;
----
k:int | variance:double | deviation:double | sxx:double | syy:double
1     | NaN             | NaN              | NaN        | 0
2     | NaN             | NaN              | NaN        | 0
3     | 0               | 0                | 0          | 0
4     | NaN             | NaN              | NaN        | 0
5     | NULL            | NULL             | NULL       | NULL
