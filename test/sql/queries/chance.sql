-- case: a random filter picks among the rows of a DISTINCT
SELECT count(*) BETWEEN 350 AND 650 AS half FROM (SELECT DISTINCT id % 1000 FROM range(30000)) WHERE rand() < 0.5;
----
half:boolean
true

-- case: so does a sample
SELECT count(*) BETWEEN 350 AND 650 AS half FROM (SELECT DISTINCT id % 1000 FROM range(30000)) TABLESAMPLE (50 PERCENT);
----
half:boolean
true

-- case: a random filter picks among the rows of a set operation
SELECT
  (SELECT count(*) FROM (SELECT * FROM range(10000) UNION SELECT * FROM range(10000)) WHERE rand() < 0.5) BETWEEN 4500 AND 5500 AS either,
  (SELECT count(*) FROM (SELECT * FROM range(10000) INTERSECT SELECT * FROM range(10000)) WHERE uuid() < '8') BETWEEN 4500 AND 5500 AS shared,
  (SELECT count(*) FROM (SELECT * FROM range(10000) EXCEPT SELECT * FROM range(10000)) WHERE rand() < 0.5) AS rest;
----
either:boolean | shared:boolean | rest:bigint
true           | true           | 0

-- case: a random filter comes after a window
SELECT min(n) AS n FROM (SELECT count(*) OVER (PARTITION BY id % 10) AS n FROM range(1000)) WHERE rand() < 0.5;
----
n:bigint
100

-- case: a random filter comes after a generator
SELECT count(DISTINCT id) AS ids FROM range(100) LATERAL VIEW explode(sequence(1, 100)) t AS e WHERE rand() < 0.5;
----
ids:bigint
100

-- case: a random filter that reads one side of a join picks among the pairs
SELECT count(DISTINCT a.id) AS ids FROM range(100) a JOIN range(200) b ON a.id % 2 = b.id % 2 WHERE rand() * 1000 < 500 + a.id;
----
ids:bigint
100

-- case: a random filter beneath a join picks among that side's rows
SELECT min(n) AS least, max(n) AS most FROM (
  SELECT count(*) AS n FROM (SELECT id FROM range(100) WHERE rand() < 0.5) a JOIN range(1000) b ON a.id = b.id % 100 GROUP BY a.id);
----
least:bigint | most:bigint
10           | 10

-- case: a random filter does not keep the terms after it from joining
SELECT count(*) BETWEEN 490000 AND 510000 AS half FROM range(1000000) a, range(1000000) b WHERE rand() < 0.5 AND a.id = b.id;
----
half:boolean
true

-- case: calls that read alike get different values
SELECT count_if(a) BETWEEN 2100 AND 2900 AS a, count_if(b) BETWEEN 7100 AND 7900 AS b, count_if(c) BETWEEN 7100 AND 7900 AS c
FROM (SELECT shuffle(array(1, 2))[0] = 1 AND shuffle(array(1, 2))[0] = 1 AS a,
  (rand() < 0.5 AND id >= 0) OR (rand() < 0.5 AND id < 20000) AS b, (uuid() < '8' AND id >= 0) OR (uuid() < '8' AND id < 20000) AS c FROM range(10000));
----
a:boolean | b:boolean | c:boolean
true      | true      | true

-- case: in a filter too
SELECT count(*) BETWEEN 1600 AND 2400 AS fifth FROM range(10000) WHERE rand() > 0.5 AND rand() < 0.4;
----
fifth:boolean
true

-- case: and in two windows
SELECT count_if(a = b) < 30 AS differ
FROM (SELECT row_number() OVER (ORDER BY rand()) AS a, row_number() OVER (ORDER BY rand()) AS b FROM range(1000));
----
differ:boolean
true

-- case: IN evaluates its value once
SELECT count(*) AS n FROM range(1000) WHERE floor(rand() * 2) IN (0, 1);
----
n:bigint
1000

-- case: a row that is looked for in a subquery is evaluated once for each row
SELECT count(*) BETWEEN 4500 AND 5500 AS half FROM range(10000) WHERE (int(rand() * 2), 1) IN (SELECT 0, 1);
----
half:boolean
true

-- case: so is an array
SELECT count(*) BETWEEN 4500 AND 5500 AS half FROM range(10000) WHERE array(int(rand() * 2)) IN (SELECT array(0));
----
half:boolean
true

-- case: a window's total is that of the random values beside it
SELECT round(sum(r / total), 6) AS shares FROM (SELECT r, sum(r) OVER (PARTITION BY id % 10) AS total FROM (SELECT id, rand() AS r FROM range(1000)));
----
shares:double
10

-- case: a window counts the rows that a random filter kept
WITH kept AS (SELECT id FROM range(1000) WHERE rand() < 0.5)
SELECT round(sum(1 / n), 6) AS groups FROM (SELECT count(*) OVER (PARTITION BY id % 10) AS n FROM kept);
----
groups:double
10

-- case: a window with a random key puts each row in one partition
SELECT round(sum(1 / n), 6) AS groups FROM (SELECT count(*) OVER (PARTITION BY int(rand() * 10)) AS n FROM range(1000));
----
groups:double
10

-- case: a window sees the ids that its rows have
SELECT count_if(m = least) AS firsts
FROM (SELECT m, min(m) OVER (PARTITION BY id % 10) AS least FROM (SELECT id, monotonically_increasing_id() AS m FROM range(100)));
----
firsts:bigint
10

-- case: a later filter does not change what a seed gives a row
SELECT * FROM (SELECT id, rand(1) AS r, monotonically_increasing_id() AS m FROM range(0, 8, 1, 1)) WHERE id > 5;
----
id:bigint | r:double            | m:bigint
6         | 0.24739024075979754 | 6
7         | 0.13674507418513693 | 7

-- case: a seeded term is evaluated for the rows that pass the terms before it
SELECT id FROM range(0, 30, 1, 1) WHERE id <> 2 AND rand(1) < 0.5 AND id > 5 AND rand(2) < 0.7;
----
id:bigint
7
8
9
12
19
21
22
24
25
27
29

-- case: and for those that an outer filter drops
SELECT * FROM (SELECT id FROM range(0, 20, 1, 1) WHERE rand(1) < 0.5) WHERE id > 5;
----
id:bigint
6
7
8
11
12
18
