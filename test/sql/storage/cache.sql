-- case: a cached table follows its writes
CREATE TABLE events (n INT) PARTITIONED BY (p STRING);
INSERT INTO events PARTITION (p = 'a') VALUES (1), (2);
CACHE TABLE events;
INSERT INTO events PARTITION (p = 'b') VALUES (3);
SELECT * FROM events;
----
n:int | p:string
1     | a
2     | a
3     | b

-- case: so does a cached query over it
CACHE TABLE totals AS SELECT p, sum(n) AS total FROM events GROUP BY p;
INSERT OVERWRITE TABLE events PARTITION (p = 'a') VALUES (10);
ALTER TABLE events DROP PARTITION (p = 'b');
SELECT * FROM totals;
----
p:string | total:bigint
a        | 10

-- case: a cached table follows its columns
ALTER TABLE events ADD COLUMNS (note STRING);
SELECT * FROM events;
----
n:int | note:string | p:string
10    | NULL        | a

-- case: UNCACHE keeps the view
UNCACHE TABLE totals;
REFRESH TABLE events;
CLEAR CACHE;
SELECT * FROM totals;
----
p:string | total:bigint
a        | 10

-- case: the name of a cached query must be free
CACHE TABLE totals AS SELECT 1;
----
error TEMP_TABLE_OR_VIEW_ALREADY_EXISTS

-- case: UNCACHE of nothing
UNCACHE TABLE absent;
----
error TABLE_OR_VIEW_NOT_FOUND

-- case: an unknown storage level
CACHE TABLE events OPTIONS ('storageLevel' 'ATTIC');
----
error ANY
