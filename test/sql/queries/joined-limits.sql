-- case: a join sees the rows after an OFFSET
CREATE TABLE sales USING parquet AS SELECT id, id % 1000 AS shop FROM range(0, 20000, 1, 1);
CREATE TABLE shops USING parquet AS SELECT id AS shop, id < 20 AS is_near FROM range(0, 1000, 1, 1);
SELECT count(*) AS n FROM (SELECT * FROM sales OFFSET 1000) JOIN shops USING (shop) WHERE is_near;
----
n:bigint
380

-- case: and the first rows
SELECT count(*) AS n FROM (SELECT * FROM sales LIMIT 15000) JOIN shops USING (shop) WHERE is_near;
----
n:bigint
300

-- case: and the top rows
SELECT count(*) AS n FROM (SELECT * FROM sales ORDER BY shop DESC, id LIMIT 1000) JOIN shops USING (shop) WHERE is_near;
----
n:bigint
0

-- case: so does IN
SELECT count(*) AS n FROM (SELECT * FROM sales OFFSET 1000) WHERE shop IN (SELECT shop FROM shops WHERE is_near);
----
n:bigint
380

-- case: so does a comparison with a subquery
SELECT count(*) AS n FROM (SELECT * FROM sales OFFSET 1000) WHERE shop = (SELECT min(shop) FROM shops);
----
n:bigint
19

-- case: so does INTERSECT
SELECT count(*) AS n FROM ((SELECT shop FROM sales OFFSET 1000) INTERSECT SELECT shop FROM shops WHERE is_near);
----
n:bigint
20

-- case: so does a join with a common table
WITH later AS (SELECT * FROM sales OFFSET 1000) SELECT count(*) AS n FROM later JOIN shops USING (shop) WHERE is_near;
----
n:bigint
380

-- case: a join does not change the ids that rows got before it
SELECT sum(m) AS total FROM (SELECT shop, monotonically_increasing_id() AS m FROM sales) JOIN shops USING (shop) WHERE is_near;
----
total:bigint
3803800

-- case: nor a seeded sample
SELECT sum(id) AS total FROM (SELECT * FROM sales WHERE rand(1) < 0.5) JOIN shops USING (shop) WHERE is_near;
----
total:bigint
1916810

-- case: an outer join multiplies rows though nothing of its generator is read
SELECT count(*) AS n
FROM range(7) LEFT JOIN (SELECT k, explode(array(1, 2, 3)) FROM (SELECT DISTINCT id % 4 AS k FROM range(9))) ON k = id;
----
n:bigint
15

-- case: a correlated subquery may semi-join a table that is read twice
WITH few AS (SELECT * FROM range(5))
SELECT count(*) AS n FROM few l WHERE EXISTS (SELECT 1 FROM range(3) p SEMI JOIN few ON p.id = few.id WHERE p.id = l.id);
----
n:bigint
3
