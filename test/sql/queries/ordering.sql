-- case: NULL comes first, and a column need not be selected
CREATE TEMPORARY VIEW pets AS SELECT * FROM VALUES
  (1, 'cat', 4, 10), (2, 'cat', 6, 20), (3, 'dog', 30, 10), (4, 'dog', NULL, NULL), (5, NULL, 1, 30) AS t(id, kind, kilos, home);
CREATE TEMPORARY VIEW homes AS SELECT * FROM VALUES (10, 'Oslo'), (20, 'Lima'), (40, 'Pune') AS t(home, city);
SELECT id FROM pets ORDER BY kilos, id;
----
id:int
4
5
1
2
3

-- case: an alias wins over a column
SELECT -id AS id FROM pets ORDER BY id LIMIT 2 OFFSET 1;
----
id:int
-4
-3

-- case: after DISTINCT only the select list is left
SELECT DISTINCT kind FROM pets ORDER BY id;
----
error UNRESOLVED_COLUMN.WITH_SUGGESTION

-- case: a NULL inside an array is least
SELECT a FROM VALUES (array(1, 2)), (array(1, NULL)), (array(1)), (NULL) AS t(a) ORDER BY a DESC;
----
a:array
[1,2]
[1,null]
[1]
NULL

-- case: a range frame near the ends of its type
SELECT n, count(*) OVER (ORDER BY n RANGE BETWEEN 5 PRECEDING AND CURRENT ROW) AS c FROM VALUES (2147483647), (2147483645), (NULL), (0) AS t(n);
----
n:int      | c:bigint
0          | 1
2147483645 | 1
2147483647 | 2
NULL       | 1

-- case: a frame of months
SELECT d, count(*) OVER (ORDER BY d RANGE INTERVAL 1 MONTH PRECEDING) AS c FROM VALUES (DATE '2020-01-31'), (DATE '2020-02-29'), (DATE '2020-03-31') AS t(d);
----
d:date     | c:bigint
2020-01-31 | 1
2020-02-29 | 2
2020-03-31 | 2

-- case: a negative limit
SELECT id FROM pets LIMIT -1;
----
error INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE

-- case: AND guards what follows it
-- set: spark.sql.ansi.enabled=true
SELECT id, home <> 10 AND 100 / (home - 10) > 6 AS near FROM pets WHERE id <> 2 AND 10 / (id - 2) <> 0;
----
id:int | near:boolean
1      | false
3      | false
4      | NULL
5      | false

-- case: OR guards what follows it
-- set: spark.sql.ansi.enabled=true
SELECT count(*) AS n FROM range(5000) WHERE id % 7 = 0 OR 10 / (id % 7) > 4;
----
n:bigint
2144

-- case: a guard in a subquery protects the query around it
-- set: spark.sql.ansi.enabled=true
SELECT sum(n) AS total FROM (SELECT CAST(s AS INT) n FROM (SELECT if(id % 2 = 0, 'x', string(id)) s FROM range(5000)) WHERE s RLIKE '^[0-9]+$') WHERE n > 4990;
----
total:bigint
24975
