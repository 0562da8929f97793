-- case: keys by alias, position and expression
CREATE TEMPORARY VIEW pets AS SELECT * FROM VALUES
  (1, 'cat', 4, 10), (2, 'cat', 6, 20), (3, 'dog', 30, 10), (4, 'dog', NULL, NULL), (5, NULL, 1, 30) AS t(id, kind, kilos, home);
CREATE TEMPORARY VIEW homes AS SELECT * FROM VALUES (10, 'Oslo'), (20, 'Lima'), (40, 'Pune') AS t(home, city);
SELECT upper(kind) AS k, id % 2, count(*) FROM pets GROUP BY k, 2;
----
k:string | (id % 2):int | count(1):bigint
CAT      | 0            | 1
CAT      | 1            | 1
DOG      | 0            | 1
DOG      | 1            | 1
NULL     | 1            | 1

-- case: a column that is not grouped
SELECT id, count(*) FROM pets GROUP BY kind;
----
error MISSING_AGGREGATION

-- case: HAVING prefers a grouped column to an alias
SELECT max(kilos) AS home FROM pets GROUP BY home HAVING home > 10;
----
home:int
1
6

-- case: HAVING reads an alias and an aggregate of its own
SELECT kind, sum(kilos) AS total FROM pets GROUP BY kind HAVING total > 5 AND min(id) > 1;
----
kind:string | total:bigint
dog         | 30

-- case: ORDER BY an aggregate that is not selected
SELECT kind FROM pets GROUP BY kind ORDER BY max(kilos) DESC;
----
kind:string
dog
cat
NULL

-- case: GROUP BY ALL
SELECT kind, 1 AS one, count(*) FROM pets GROUP BY ALL ORDER BY ALL;
----
kind:string | one:int | count(1):bigint
NULL        | 1       | 1
cat         | 1       | 2
dog         | 1       | 2

-- case: a cube tells a NULL key from a total
SELECT kind, grouping(kind), grouping_id(), sum(id), count(kind) FROM pets GROUP BY CUBE(kind, home > 10);
----
kind:string | grouping(kind):tinyint | grouping_id():bigint | sum(id):bigint | count(kind):bigint
cat         | 0                      | 0                    | 1              | 1
cat         | 0                      | 0                    | 2              | 1
cat         | 0                      | 1                    | 3              | 2
dog         | 0                      | 0                    | 3              | 1
dog         | 0                      | 0                    | 4              | 1
dog         | 0                      | 1                    | 7              | 2
NULL        | 0                      | 0                    | 5              | 0
NULL        | 0                      | 1                    | 5              | 0
NULL        | 1                      | 2                    | 4              | 1
NULL        | 1                      | 2                    | 4              | 2
NULL        | 1                      | 2                    | 7              | 1
NULL        | 1                      | 3                    | 15             | 4

-- case: a repeated grouping set repeats its rows
SELECT kind, count(*) FROM pets GROUP BY GROUPING SETS ((kind), (kind), ());
----
kind:string | count(1):bigint
cat         | 2
cat         | 2
dog         | 2
dog         | 2
NULL        | 1
NULL        | 1
NULL        | 5

-- case: a rollup of no rows has no total
SELECT kind, count(*) FROM pets WHERE id < 0 GROUP BY ROLLUP(kind);
----
kind:string | count(1):bigint

-- case: a window over aggregates
SELECT kind, sum(kilos) / sum(sum(kilos)) OVER () AS share FROM pets GROUP BY kind;
----
kind:string | share:double
cat         | 0.24390243902439024
dog         | 0.7317073170731707
NULL        | 0.024390243902439025

-- case: DISTINCT and FILTER
SELECT count(DISTINCT kind) FILTER (WHERE id > 2), sum(DISTINCT home) FROM pets;
----
count(DISTINCT kind) FILTER (WHERE (id > 2)):bigint | sum(DISTINCT home):bigint
1                                        | 60

-- case: PIVOT gives NULL for an absent value
SELECT * FROM (SELECT kind, home FROM pets) PIVOT (count(*) FOR kind IN ('cat', 'dog' AS hound));
----
home:int | cat:bigint | hound:bigint
10       | 1          | 1
20       | 1          | NULL
30       | NULL       | NULL
NULL     | NULL       | 1

-- case: PIVOT over two columns and two aggregates
SELECT * FROM (SELECT kind, home, kilos, id FROM pets) PIVOT (sum(kilos) s, max(id) FOR (kind, home) IN (('cat', 10), ('dog', 10) AS d));
----
{cat, 10}_s:bigint | {cat, 10}_max(id):int | d_s:bigint | d_max(id):int
4                  | 1                     | 30         | 3

-- case: UNPIVOT leaves out NULLs
SELECT * FROM pets UNPIVOT (amount FOR measure IN (kilos, home AS place)) WHERE id > 2;
----
id:int | kind:string | measure:string | amount:int
3      | dog         | kilos          | 30
3      | dog         | place          | 10
5      | NULL        | kilos          | 1
5      | NULL        | place          | 30

-- case: UNPIVOT keeps them when asked
SELECT * FROM pets UNPIVOT INCLUDE NULLS ((a, b) FOR pair IN ((kilos, home), (home, kilos) AS swapped)) WHERE id = 4;
----
id:int | kind:string | pair:string | a:int | b:int
4      | dog         | kilos_home  | NULL  | NULL
4      | dog         | swapped     | NULL  | NULL
