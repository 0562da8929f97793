-- case: a key that is listed twice does not merge two windows
CREATE TEMP VIEW cells AS SELECT id % 2 AS a, id % 4 AS b, id AS c FROM range(8);
SELECT c, sum(c) OVER (PARTITION BY a, a) AS total, max(c) OVER (PARTITION BY a, b) AS most FROM cells;
----
c:bigint | total:bigint | most:bigint
0        | 12           | 4
1        | 16           | 5
2        | 12           | 6
3        | 16           | 7
4        | 12           | 4
5        | 16           | 5
6        | 12           | 6
7        | 16           | 7

-- case: nor do keys that turn out to be one
SELECT c, rank() OVER (PARTITION BY a, a + 0 ORDER BY c) AS coarse, rank() OVER (PARTITION BY a, b ORDER BY c) AS fine FROM cells;
----
c:bigint | coarse:int | fine:int
0        | 1          | 1
1        | 1          | 1
2        | 2          | 1
3        | 2          | 1
4        | 3          | 2
5        | 3          | 2
6        | 4          | 2
7        | 4          | 2

-- case: nor keys that a join equates
SELECT c, rank() OVER (PARTITION BY a, id ORDER BY c) AS coarse, rank() OVER (PARTITION BY a, b ORDER BY c) AS fine
FROM cells JOIN range(2) ON a = id;
----
c:bigint | coarse:int | fine:int
0        | 1          | 1
1        | 1          | 1
2        | 2          | 1
3        | 2          | 1
4        | 3          | 2
5        | 3          | 2
6        | 4          | 2
7        | 4          | 2
