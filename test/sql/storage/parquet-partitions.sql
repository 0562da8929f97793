-- case: a few partitions, with a column that is called as the writer's own
CREATE TABLE few USING parquet PARTITIONED BY (a, b) AS
SELECT id AS part, element_at(array('x/y', '', NULL, 'x'), CAST(id % 4 + 1 AS INT)) AS a, id % 2 AS b FROM range(10000);
SELECT a, b, count(*) AS n, sum(part) AS total, count(DISTINCT file) AS files
FROM (SELECT *, input_file_name() AS file FROM few) GROUP BY a, b;
----
a:string | b:bigint | n:bigint | total:bigint | files:bigint
x/y      | 0        | 2500     | 12495000     | 1
NULL     | 1        | 2500     | 12497500     | 1
NULL     | 0        | 2500     | 12500000     | 1
x        | 1        | 2500     | 12502500     | 1

-- case: more partitions than can be open at once, which shows only after many rows
CREATE TABLE late USING parquet PARTITIONED BY (p) AS
SELECT id, CASE WHEN id < 600000 THEN 0 ELSE id - 600000 END AS p FROM range(600040);
SELECT count(*) AS n, count(DISTINCT id) AS ids, count(DISTINCT p) AS partitions, sum(p) AS total FROM late;
----
n:bigint | ids:bigint | partitions:bigint | total:bigint
600040   | 600040     | 40                | 780

-- case: values that a filter rules out make no partition
CREATE TABLE kept USING parquet PARTITIONED BY (a) AS SELECT part, a FROM few WHERE part % 4 = 3;
SHOW PARTITIONS kept;
----
partition:string
a=x

-- case: no rows make no partition
CREATE TABLE nothing USING parquet PARTITIONED BY (a) AS SELECT part, 'k' AS a FROM few WHERE part < 0;
SHOW PARTITIONS nothing;
----
partition:string

-- case: a partition keeps options of its own
CREATE TABLE mixed (n INT) PARTITIONED BY (p INT) STORED AS PARQUET;
ALTER TABLE mixed ADD PARTITION (p = 1);
ALTER TABLE mixed PARTITION (p = 1) SET SERDEPROPERTIES ('parquet.compression' = 'zstd');
INSERT INTO mixed VALUES (2, 2), (3, 1);
SELECT *, input_file_name() LIKE '%.zstd.parquet' AS zstd FROM mixed;
----
n:int | p:int | zstd:boolean
3     | 1     | true
2     | 2     | false

-- case: rows join a partition that is there, wherever it lies
CREATE TABLE grown (n INT, p INT) USING parquet PARTITIONED BY (p);
ALTER TABLE grown ADD PARTITION (p = 1) LOCATION '@SCRATCH@/elsewhere';
INSERT INTO grown VALUES (1, 1), (2, 2);
INSERT INTO grown VALUES (3, 1), (4, 2);
SELECT *, input_file_name() LIKE '%/elsewhere/%' AS elsewhere FROM grown;
----
n:int | p:int | elsewhere:boolean
1     | 1     | true
3     | 1     | true
2     | 2     | false
4     | 2     | false
