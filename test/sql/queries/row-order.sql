-- case: rows that fill more than one row group, in a shuffled order
CREATE TEMPORARY VIEW visits AS SELECT id % 3 AS hive, id * 48271 % 150001 AS at FROM range(0, 150001, 1, 1);
CREATE TEMPORARY VIEW latest AS SELECT * FROM visits ORDER BY at DESC;
SELECT first(at), last(at), any_value(at), first(if(at < 9, at, NULL), true) AS small FROM latest;
----
first(at):bigint | last(at):bigint | any_value(at):bigint | small:bigint
150000           | 0               | 150000               | 8

-- case: a list follows a sort through a filter and a projection that drops its key
SELECT hive, slice(l, 1, 3) AS head, l = sort_array(l) AS rises
FROM (SELECT hive, collect_list(ago) AS l FROM (SELECT hive, -at AS ago FROM latest WHERE at % 7 > 0) GROUP BY hive);
----
hive:bigint | head:array                | rises:boolean
0           | [-149999,-149993,-149990] | true
1           | [-149998,-149995,-149992] | true
2           | [-150000,-149997,-149994] | true

-- case: DISTRIBUTE BY with SORT BY
SELECT
  (SELECT every(l = sort_array(l)) FROM (SELECT array_agg(at) AS l FROM (SELECT * FROM visits DISTRIBUTE BY hive SORT BY at) GROUP BY hive)) AS sorted,
  (SELECT last(at) FROM (SELECT hive * 0 AS one, at FROM visits DISTRIBUTE BY one SORT BY at)) AS one;
----
sorted:boolean | one:bigint
true           | 150000

-- case: CLUSTER BY
-- set: spark.sql.shuffle.partitions=1
SELECT first(at), last(at) FROM (SELECT at FROM visits CLUSTER BY at);
----
first(at):bigint | last(at):bigint
0                | 150000

-- case: lists of one group agree on the order of ties
SELECT a = transform(b, n -> -n) AS aligned
FROM (SELECT collect_list(at) AS a, collect_list(-at) AS b FROM (SELECT * FROM visits ORDER BY hive));
----
aligned:boolean
true

-- case: a common table that is read twice
WITH s AS (SELECT at FROM visits ORDER BY -at)
SELECT first(at) AS a, last(at) AS b FROM s WHERE at < (SELECT max(at) FROM s);
----
a:bigint | b:bigint
149999   | 0

-- case: a limit on a sorted common table that is read twice
WITH s AS (SELECT at FROM visits ORDER BY at DESC)
SELECT collect_list(at) AS l FROM (SELECT * FROM s WHERE at IN (SELECT at * 2 FROM s) LIMIT 3);
----
l:array
[150000,149998,149996]

-- case: a filter with a subquery, and a filter on the groups
SELECT * FROM (SELECT hive, first(at), last(at) FROM latest WHERE at IN (SELECT id * 5 FROM range(200000)) GROUP BY hive) WHERE hive = 1;
----
hive:bigint | first(at):bigint | last(at):bigint
1           | 149995           | 5

-- case: grouping sets and FILTER
SELECT hive, first(at) FILTER (WHERE at % 2 = 1) AS odd FROM latest GROUP BY ROLLUP (hive);
----
hive:bigint | odd:bigint
0           | 149999
1           | 149995
2           | 149997
NULL        | 149999

-- case: a generator's rows follow their row, in their own order
SELECT slice(l, 1, 4) AS head, slice(l, -4, 4) AS tail
FROM (SELECT collect_list(n) AS l FROM latest LATERAL VIEW explode(array(at, -at)) AS n);
----
head:array                      | tail:array
[150000,-150000,149999,-149999] | [1,-1,0,0]

-- case: the branches of UNION ALL follow each other
SELECT slice(l, 149999, 6) AS seam
FROM (SELECT collect_list(at) AS l FROM (SELECT at FROM latest UNION ALL VALUES (9), (7) UNION ALL SELECT at FROM latest));
----
seam:array
[2,1,0,9,7,150000]

-- case: ids rise along the sort
SELECT count_if(place + at <> 150001) AS misplaced
FROM (SELECT at, row_number() OVER (ORDER BY m) AS place FROM (SELECT at, monotonically_increasing_id() AS m FROM latest));
----
misplaced:bigint
0

-- case: they do so as a window's key too
SELECT count_if(place + at <> 150001) AS misplaced, count_if(before <> at + 1) AS strangers, count_if(in_hive <> (150000 - at) div 2 + 1) AS in_groups
FROM (
  SELECT at, row_number() OVER (ORDER BY monotonically_increasing_id()) AS place, lag(at) OVER (ORDER BY monotonically_increasing_id()) AS before,
    row_number() OVER (PARTITION BY at % 2 ORDER BY monotonically_increasing_id()) AS in_hive
  FROM latest
);
----
misplaced:bigint | strangers:bigint | in_groups:bigint
0                | 0                | 0

-- case: a window whose key is a subquery keeps the order
SELECT count_if(place + at <> 150001) AS misplaced FROM (SELECT at, row_number() OVER (ORDER BY (SELECT NULL)) AS place FROM latest);
----
misplaced:bigint
0

-- case: a sort by ids reverses the rows
SELECT at FROM latest ORDER BY monotonically_increasing_id() DESC LIMIT 3;
----
at:bigint
0
1
2

-- case: groups of ids are runs of rows
SELECT min(at) AS least, max(at) AS most FROM latest GROUP BY monotonically_increasing_id() div 100000;
----
least:bigint | most:bigint
0            | 50000
50001        | 150000

-- case: a seeded sequence starts at the sort's first row
SELECT * FROM (SELECT n, rand(3) AS r FROM (SELECT * FROM VALUES (1), (3), (2) AS t(n) ORDER BY n DESC LIMIT 3)) ORDER BY n;
----
n:int | r:double
1     | 0.9416651198480125
2     | 0.6698885713796182
3     | 0.25738143505962285

-- case: windows leave ties in the order of the sort
SELECT hive, at, place, before, top, oldest, running, ranked FROM (
  SELECT *,
    row_number() OVER (PARTITION BY hive ORDER BY 1) AS place,
    lag(at) OVER (PARTITION BY hive ORDER BY hive) AS before,
    first(at) OVER (PARTITION BY hive) AS top,
    last(at) IGNORE NULLS OVER (PARTITION BY hive ORDER BY hive) AS oldest,
    sum(at) OVER (PARTITION BY hive ORDER BY hive ROWS 1 PRECEDING) AS running,
    rank() OVER (PARTITION BY hive ORDER BY hive) AS ranked
  FROM latest)
WHERE place = 2;
----
hive:bigint | at:bigint | place:int | before:bigint | top:bigint | oldest:bigint | running:bigint | ranked:int
0           | 149996    | 2         | 149999        | 149999     | 0             | 299995         | 1
1           | 149995    | 2         | 149998        | 149998     | 2             | 299993         | 1
2           | 149997    | 2         | 150000        | 150000     | 1             | 299997         | 1

-- case: a window puts the rows in its own order, unless nothing reads it
WITH w AS (SELECT at, rank() OVER (ORDER BY at % 10, at) AS r FROM latest)
SELECT (SELECT first(at) FROM w) AS unread, (SELECT last(at) FROM (SELECT at, rank() OVER (ORDER BY at % 10, at) AS r FROM latest) WHERE r > 0) AS read;
----
unread:bigint | read:bigint
150000        | 149999

-- case: of rows that tie, the last one is the greatest and the least
SELECT max_by(at, hive), min_by(at, hive) FROM latest;
----
max_by(at, hive):bigint | min_by(at, hive):bigint
1                       | 0

-- case: a list over a RANGE frame
SELECT n, collect_list(n) OVER (ORDER BY n % 2) AS l, nth_value(n, 2) OVER (ORDER BY n % 2) AS second
FROM (SELECT * FROM VALUES (1), (4), (3), (2) AS t(n) ORDER BY n DESC);
----
n:int | l:array   | second:int
1     | [4,2,3,1] | 2
2     | [4,2]     | 2
3     | [4,2,3,1] | 2
4     | [4,2]     | 2

-- case: a cached view keeps its order
CACHE TABLE latest;
SELECT hive, first(at), last(at) FROM latest GROUP BY hive;
----
hive:bigint | first(at):bigint | last(at):bigint
0           | 149999           | 0
1           | 149998           | 2
2           | 150000           | 1

-- case: the view leaves the cache
UNCACHE TABLE latest;
SELECT collect_list(at) AS l FROM (SELECT * FROM latest LIMIT 3 OFFSET 130000);
----
l:array
[20000,19999,19998]
