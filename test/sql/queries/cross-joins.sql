-- case: a comma with nothing to relate its sides
-- set: spark.sql.crossJoin.enabled=false
SELECT count(*) FROM range(3) a, range(4) b WHERE a.id > 0;
----
error IMPLICIT_CARTESIAN_PRODUCT

-- case: an outer join whose condition reads one side, in a subquery
-- set: spark.sql.crossJoin.enabled=false
SELECT (SELECT count(*) FROM range(3) a LEFT JOIN range(4) b ON b.id = 2);
----
error IMPLICIT_CARTESIAN_PRODUCT

-- case: a condition that needs three tables relates no two of them
-- set: spark.sql.crossJoin.enabled=false
SELECT count(*) FROM range(3) a, range(3) b, range(3) c WHERE a.id * b.id = c.id;
----
error IMPLICIT_CARTESIAN_PRODUCT

-- case: CROSS JOIN, and conditions from further up or in another order
-- set: spark.sql.crossJoin.enabled=false
WITH pairs AS (SELECT a.id + 1 AS x, b.id AS y FROM range(3) a, range(4) b)
SELECT
  (SELECT count(*) FROM range(3) a CROSS JOIN range(4) b) AS crossed,
  (SELECT count(*) FROM pairs WHERE x < y) AS filtered,
  (SELECT count(*) FROM range(3) a, range(4) b, range(5) c WHERE c.id = a.id AND c.id = b.id) AS reordered,
  (SELECT count(*) FROM range(3) a SEMI JOIN range(4) b) AS semi;
----
crossed:bigint | filtered:bigint | reordered:bigint | semi:bigint
12             | 3               | 3                | 3
