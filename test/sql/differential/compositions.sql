-- case: the fields of a struct that pads a zip are NULL
CREATE TABLE small USING parquet AS SELECT * FROM VALUES
  (1, 1, 'a', array(named_struct('n', 1, 't', 'a'), named_struct('n', 2, 't', 'b'))),
  (1, 1, 'a', array(named_struct('n', 1, 't', 'a'), named_struct('n', 2, 't', 'b'))),
  (1, NULL, 'b', array()),
  (2, 0, NULL, array(named_struct('n', NULL, 't', 'c'), NULL, named_struct('n', 0, 't', NULL))),
  (3, 2, '', NULL), (NULL, 3, 'a', array(NULL)), (NULL, NULL, NULL, NULL), (0, 5, '2', array(named_struct('n', 3, 't', '1'))) AS t(k, v, s, a);
SELECT k, zip_with(a, array(named_struct('n', 1, 't', 'a')), (x, y) -> y.t) AS zipped, transform(arrays_zip(array(struct(struct(k) AS q)), array(1, 2)), e -> e.`0`.q.k) AS nested FROM small;
----
k:int | zipped:array    | nested:array
0     | ["a"]           | [0,null]
1     | ["a",null]      | [1,null]
1     | ["a",null]      | [1,null]
1     | ["a"]           | [1,null]
2     | ["a",null,null] | [2,null]
3     | NULL            | [3,null]
NULL  | ["a"]           | [null,null]
NULL  | NULL            | [null,null]

-- case: the fields of a struct that pads an insertion are NULL
SELECT k, array_insert(a, 4, a[0]).n AS after, array_insert(a, -5, a[0]).t AS before FROM small;
----
k:int | after:array           | before:array
0     | [3,null,null,3]       | ["1",null,null,null,"1"]
1     | [1,2,null,1]          | ["a",null,null,"a","b"]
1     | [1,2,null,1]          | ["a",null,null,"a","b"]
1     | [null,null,null,null] | [null,null,null,null,null]
2     | [null,null,0,null]    | ["c",null,"c",null,null]
3     | NULL                  | NULL
NULL  | [null,null,null,null] | [null,null,null,null,null]
NULL  | NULL                  | NULL

-- case: a lambda reads the outer query and its own
SELECT x.k, y.kept FROM small x, LATERAL (SELECT filter(x.a, e -> e.n = z.k).t AS kept FROM small z WHERE z.v = x.v) y;
----
k:int | kept:array
0     | []
1     | ["a"]
1     | ["a"]
1     | ["a"]
1     | ["a"]
2     | []
3     | NULL
NULL  | []

-- case: a function that is made of lambdas reads both too
SELECT x.k, (SELECT max(n) FROM (SELECT size(array_intersect(z.a, x.a)) AS n FROM small z WHERE z.k = x.k)) AS shared FROM small x;
----
k:int | shared:int
0     | 1
1     | 0
1     | 2
1     | 2
2     | 3
3     | -1
NULL  | NULL
NULL  | NULL

-- case: a lambda reads both sides of a lateral join's condition
SELECT x.k, y.v FROM small x LEFT JOIN LATERAL (SELECT v FROM small z WHERE z.k = x.k) y ON exists(x.a, e -> e.n = y.v);
----
k:int | v:int
0     | NULL
1     | 1
1     | 1
1     | 1
1     | 1
1     | NULL
2     | 0
3     | NULL
NULL  | NULL
NULL  | NULL

-- case: EXISTS finds no total of no rows
SELECT k, v FROM small x WHERE EXISTS (SELECT count(*) FROM small z WHERE z.k = x.v);
----
k:int | v:int
1     | 1
1     | 1
2     | 0
3     | 2
NULL  | 3

-- case: nor does NOT IN
SELECT k, v FROM small x WHERE k NOT IN (SELECT max(k) FROM small z WHERE z.k = x.v);
----
k:int | v:int
0     | 5
1     | NULL
2     | 0
3     | 2
NULL  | NULL

-- case: a total is there if a filter of the outer query alone holds
SELECT k, v FROM small x WHERE EXISTS (SELECT max(k) FROM small z WHERE x.v > 1 AND z.k = 77);
----
k:int | v:int
0     | 5
3     | 2
NULL  | 3

-- case: a scalar subquery keeps its total
SELECT k, v FROM small x WHERE 0 = (SELECT count(*) FROM small z WHERE z.k = x.v);
----
k:int | v:int
0     | 5
1     | NULL
NULL  | NULL

-- case: IN is never NULL as a value in a filter
SELECT k, v FROM small WHERE (k IN (SELECT v FROM small)) IS NULL OR coalesce(k IN (SELECT v + 3 FROM small), true);
----
k:int | v:int
3     | 2

-- case: nor in HAVING
SELECT k FROM small GROUP BY k HAVING (k IN (SELECT v + 3 FROM small)) IS NOT NULL;
----
k:int
0
1
2
3
NULL

-- case: nor in a join
SELECT x.k FROM small x JOIN small y ON x.v = y.k AND (x.k IN (SELECT v + 3 FROM small)) IS NOT NULL;
----
k:int
1
1
1
1
1
1
2
3
NULL

-- case: IN that equals false is NOT IN
SELECT k, (k IN (SELECT v + 3 FROM small)) = false AS a, (k IN (SELECT v + 3 FROM small)) <> true AS b FROM small;
----
k:int | a:boolean | b:boolean
0     | false     | false
1     | false     | false
1     | false     | false
1     | false     | false
2     | false     | false
3     | false     | false
NULL  | false     | false
NULL  | false     | false

-- case: a struct's star names its fields
SELECT struct(s.*), hash(s.*) FROM (SELECT named_struct('n', 1, 't', 'a') AS s);
----
struct(s.n AS n, s.t AS t):struct | hash(s.n AS n, s.t AS t):int
{"n":1,"t":"a"}                   | -936062819

-- case: a null-safe test of a nested column filters a Parquet scan
CREATE TABLE lists USING parquet AS SELECT id, concat('x', id) AS s, IF(id % 7 = 0, NULL, sequence(0, id % 4)) AS a FROM range(0, 3000, 1, 1);
SELECT count(*) AS n, count_if(s = concat('x', id)) AS intact FROM lists WHERE a IS DISTINCT FROM array(0L) AND a <=> slice(a, 1, 2);
----
n:bigint | intact:bigint
1072     | 1072

-- case: a large argument beside one of the outer query
SELECT x.k, y.k FROM small x JOIN LATERAL (SELECT k FROM small z WHERE z.k = x.k) y ON array_contains(array_insert(x.a, -5, x.a[0]), map(0, x.a[0], 1, x.a[0])[y.k]);
----
k:int | k:int
0     | 0
1     | 1
1     | 1
1     | 1
1     | 1
1     | 1
1     | 1

-- case: a left join's condition may not read the outer query
SELECT x.k, l.* FROM small x, LATERAL (SELECT y.v AS a, z.v AS b FROM small y LEFT JOIN small z ON z.k = x.v AND z.v < y.v WHERE y.k = 3) l WHERE x.s = 'a';
----
error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE

-- case: nor may a right join's
SELECT x.k, (SELECT count(y.k) FROM small y RIGHT JOIN small z ON z.k = x.v AND z.v = y.v) AS n FROM small x;
----
error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE

-- case: nor a full join's
SELECT x.k, (SELECT count(*) FROM small y FULL JOIN small z ON z.k = x.v AND z.v = y.v) AS n FROM small x;
----
error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE

-- case: a group's key is never -0.0
SELECT CAST(d AS string) AS d, CAST(f AS string) AS f FROM (SELECT d, f FROM (SELECT (k - 1) * -1D AS d, CAST((k - 1) * -1D AS float) AS f FROM small WHERE k = 1) GROUP BY d, f);
----
d:string | f:string
0.0      | 0.0

-- case: nor is a distinct value
SELECT CAST(d AS string) AS d, CAST(f AS string) AS f FROM (SELECT DISTINCT d, f FROM (SELECT (k - 1) * -1D AS d, CAST((k - 1) * -1D AS float) AS f FROM small WHERE k = 1));
----
d:string | f:string
0.0      | 0.0

-- case: nor one of a union
SELECT CAST(d AS string) AS d FROM (SELECT d FROM (SELECT (k - 1) * -1D AS d, CAST((k - 1) * -1D AS float) AS f FROM small WHERE k = 1) UNION SELECT 1D);
----
d:string
0.0
1.0

-- case: an offset takes the type of an interval key
SELECT k, count(*) OVER (ORDER BY CAST(k AS INTERVAL DAY) RANGE BETWEEN 1 PRECEDING AND CURRENT ROW) AS a, count(*) OVER (ORDER BY CAST(k AS INTERVAL DAY) RANGE BETWEEN UNBOUNDED PRECEDING AND INTERVAL 12 HOURS PRECEDING) AS b FROM small;
----
k:int | a:bigint | b:bigint
0     | 1        | 3
1     | 4        | 6
1     | 4        | 6
1     | 4        | 6
2     | 4        | 7
3     | 2        | 8
NULL  | 2        | 2
NULL  | 2        | 2

-- case: GROUP BY ALL that finds some keys, but not enough
SELECT k, max(v) + v FROM small GROUP BY ALL;
----
error MISSING_AGGREGATION

-- case: a value that no cast can store
-- set: spark.sql.storeAssignmentPolicy=LEGACY
INSERT INTO small SELECT array(1), 1, 'a', NULL;
----
error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

-- case: a full join's side may read the outer query, which Spark refuses
SELECT x.k, (SELECT count(*) FROM small y FULL JOIN (SELECT * FROM small WHERE k = x.v) z ON z.v = y.v) AS n FROM small x;
----
k:int | n:bigint
0     | 8
1     | 8
1     | 11
1     | 11
2     | 8
3     | 8
NULL  | 8
NULL  | 8

-- case: a correlated subquery may full-join a table that is read twice
WITH few AS (SELECT * FROM range(5))
SELECT count(*) AS n FROM few l WHERE EXISTS (SELECT 1 FROM range(3, 7) p FULL JOIN few ON p.id = few.id WHERE p.id = l.id);
----
n:bigint
2

-- case: a window's keys may be expressions that can fail
-- set: spark.sql.ansi.enabled=true
SELECT k, sum(k) OVER (PARTITION BY slice(a, 2, 2) ORDER BY 6 DIV k) AS sliced,
  rank() OVER (PARTITION BY 6 DIV (k + 3) ORDER BY 1 / k) AS place, count(*) OVER (ORDER BY 6 DIV k RANGE 1 PRECEDING) AS near
FROM VALUES (1, array(1, 2)), (2, array(3, 2)), (3, array(4)) AS t(k, a);
----
k:int | sliced:bigint | place:int | near:bigint
1     | 3             | 3         | 1
2     | 2             | 2         | 2
3     | 3             | 1         | 1
