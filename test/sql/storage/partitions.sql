-- case: static and dynamic partitions
CREATE TABLE visits (page STRING) PARTITIONED BY (day DATE, hour INT);
INSERT INTO visits PARTITION (day = '2020-02-01', hour = '08') VALUES ('a');
INSERT INTO visits PARTITION (day = DATE '2020-02-02', hour) VALUES ('b', 8), ('c', 23), ('d', NULL);
SHOW PARTITIONS visits;
----
partition:string
day=2020-02-01/hour=8
day=2020-02-02/hour=__HIVE_DEFAULT_PARTITION__
day=2020-02-02/hour=8
day=2020-02-02/hour=23

-- case: partition values come back in their types
SELECT * FROM visits;
----
page:string | day:date   | hour:int
a           | 2020-02-01 | 8
b           | 2020-02-02 | 8
c           | 2020-02-02 | 23
d           | 2020-02-02 | NULL

-- case: pruning by equality
SELECT page FROM visits WHERE hour IN (8, 9) AND day = DATE '2020-02-02';
----
page:string
b

-- case: pruning by any expression
SELECT page FROM visits WHERE dayofmonth(day) + hour > 9 OR hour IS NULL;
----
page:string
b
c
d

-- case: pruning everything
SELECT page, hour FROM visits WHERE hour > 50;
----
page:string | hour:int

-- case: only partition columns are read
SELECT day, count(*) AS n FROM visits GROUP BY day;
----
day:date   | n:bigint
2020-02-01 | 1
2020-02-02 | 3

-- case: Hive overwrites only the partitions that get rows
INSERT OVERWRITE TABLE visits PARTITION (day = '2020-02-02', hour) VALUES ('e', 8);
SELECT page FROM visits;
----
page:string
a
c
d
e

-- case: IF NOT EXISTS keeps a partition
INSERT OVERWRITE TABLE visits PARTITION (day = '2020-02-02', hour = 8) IF NOT EXISTS VALUES ('lost');
INSERT OVERWRITE TABLE visits PARTITION (day = '2020-02-02', hour = 9) IF NOT EXISTS VALUES ('f');
SELECT page FROM visits;
----
page:string
a
c
d
e
f

-- case: TRUNCATE keeps the partitions
TRUNCATE TABLE visits PARTITION (day = '2020-02-02');
SELECT count(*) AS n FROM visits;
----
n:bigint
1

-- case: TRUNCATE of a partition that is not there
TRUNCATE TABLE visits PARTITION (day = '1999-01-01', hour = 1);
----
error PARTITIONS_NOT_FOUND

-- case: strict mode wants a static value
-- set: hive.exec.dynamic.partition.mode=strict
INSERT INTO visits VALUES ('x', DATE '2020-02-03', 1);
----
error ANY

-- case: a dynamic column cannot lead a static one
INSERT INTO visits PARTITION (day, hour = 1) VALUES ('x', DATE '2020-02-03');
----
error ANY

-- case: a static value of the wrong type
INSERT INTO visits PARTITION (day = '2020-02-03', hour = 'noon') VALUES ('x');
----
error CAST_INVALID_INPUT

-- case: a data source table drops every matching partition
CREATE TABLE sales (n INT, land STRING, shop INT) USING parquet PARTITIONED BY (land, shop);
INSERT INTO sales VALUES (1, 'fi', 1), (2, 'fi', 2), (3, 'se', 1);
INSERT OVERWRITE sales PARTITION (land = 'fi', shop) VALUES (4, 3);
SHOW PARTITIONS sales;
----
partition:string
land=fi/shop=3
land=se/shop=1

-- case: unless the mode is dynamic
-- set: spark.sql.sources.partitionOverwriteMode=dynamic
INSERT OVERWRITE sales VALUES (5, 'se', 1), (6, 'no', 1);
SELECT * FROM sales;
----
n:int | land:string | shop:int
4     | fi          | 3
5     | se          | 1
6     | no          | 1

-- case: a named partition exists even without rows
INSERT OVERWRITE sales SELECT 1, 'x', 1 WHERE false;
INSERT INTO sales PARTITION (land = 'dk', shop = 4) SELECT 1 WHERE false;
SHOW PARTITIONS sales;
----
partition:string
land=dk/shop=4

-- case: odd values stay inside their folders
CREATE TABLE odd (n INT, p STRING) USING parquet PARTITIONED BY (p) LOCATION '@SCRATCH@/odd';
INSERT INTO odd VALUES (1, '../up'), (2, 'a=b/c'), (3, '50% "off"'), (4, '*?[x]{y}'), (5, ''), (6, NULL), (7, 'it\'s \\ #1'), (8, '..');
SELECT * FROM odd;
----
n:int | p:string
1     | ../up
2     | a=b/c
3     | 50% "off"
4     | *?[x]{y}
5     | NULL
6     | NULL
7     | it's \ #1
8     | ..

-- case: and have Hive's names
SHOW PARTITIONS odd;
----
partition:string
p=__HIVE_DEFAULT_PARTITION__
p=..
p=..%2Fup
p=%2A%3F%5Bx%5D%7By}
p=50%25 %22off%22
p=a%3Db%2Fc
p=it%27s %5C %231

-- case: MSCK REPAIR finds them again
DROP TABLE odd;
CREATE TABLE odd (n INT, p STRING) USING parquet PARTITIONED BY (p) LOCATION '@SCRATCH@/odd';
MSCK REPAIR TABLE odd;
SELECT * FROM odd WHERE p LIKE '%/%' OR p IS NULL;
----
n:int | p:string
1     | ../up
2     | a=b/c
5     | NULL
6     | NULL

-- case: MSCK REPAIR needs partition columns
CREATE TABLE flat (n INT);
MSCK REPAIR TABLE flat;
----
error NOT_A_PARTITIONED_TABLE

-- case: each partition keeps the format in which it was written
CREATE TABLE mixed (n INT, s STRING) PARTITIONED BY (p INT);
INSERT INTO mixed PARTITION (p = 1) VALUES (1, 'text');
ALTER TABLE mixed SET SERDEPROPERTIES ('serialization.format' = '|');
INSERT INTO mixed PARTITION (p = 2) VALUES (2, 'bars');
SELECT * FROM mixed;
----
n:int | s:string | p:int
1     | text     | 1
2     | bars     | 2

-- case: a partition with a location of its own
ALTER TABLE mixed ADD PARTITION (p = 3) LOCATION '@SCRATCH@/away';
INSERT INTO mixed PARTITION (p = 3) VALUES (3, 'away');
SELECT * FROM text.`@SCRATCH@/away`;
----
value:string
"3|away"

-- case: a renamed table keeps its partitions
ALTER TABLE mixed RENAME TO renamed;
SELECT * FROM renamed;
----
n:int | s:string | p:int
1     | text     | 1
2     | bars     | 2
3     | away     | 3

-- case: a bucketed table gives its rows back
CREATE TABLE bucketed (id BIGINT, p BIGINT) USING parquet PARTITIONED BY (p) CLUSTERED BY (id) SORTED BY (id) INTO 4 BUCKETS;
INSERT INTO bucketed SELECT id, id % 2 FROM range(20);
SELECT p, count(*) AS n, sum(id) AS total FROM bucketed GROUP BY p;
----
p:bigint | n:bigint | total:bigint
0        | 10       | 90
1        | 10       | 100

-- case: Spark's hash picks the bucket
CREATE TABLE spread (id INT, word STRING) USING parquet CLUSTERED BY (id, word) INTO 5 BUCKETS LOCATION '@SCRATCH@/spread';
INSERT INTO spread SELECT id, repeat('é', id) FROM range(12);
SELECT id FROM parquet.`@SCRATCH@/spread/*_00002.c000*`;
----
id:int
4
5
7
10

-- case: Hive's hash picks the bucket of a Hive table
-- set: hive.enforce.bucketing=false
CREATE TABLE hived (id BIGINT, word STRING, price DECIMAL(22,2), at TIMESTAMP, x DOUBLE) CLUSTERED BY (id, word, price, at, x) INTO 3 BUCKETS LOCATION '@SCRATCH@/hived';
INSERT INTO hived SELECT id - 4, repeat('é', id), (id - 5) * 12345678901.5, timestamp_micros(id * 1234567891), id / 7 FROM range(20);
SELECT split(value, '\001')[0] AS id FROM text.`@SCRATCH@/hived/00001_*`;
----
id:string
-3
-4
2
9
11

-- case: statistics of a number column
CREATE TABLE measured (n INT, s STRING, d DATE) USING parquet;
INSERT INTO measured VALUES (4, 'ab', DATE '2020-01-02'), (NULL, 'abcde', NULL), (-1, 'ab', NULL);
ANALYZE TABLE measured COMPUTE STATISTICS FOR COLUMNS n;
ANALYZE TABLE measured COMPUTE STATISTICS FOR COLUMNS s, d;
DESCRIBE EXTENDED measured n;
----
info_name:string | info_value:string
col_name         | n
data_type        | int
comment          | "NULL"
min              | -1
max              | 4
num_nulls        | 1
distinct_count   | 2
avg_col_len      | 4
max_col_len      | 4
histogram        | "NULL"

-- case: statistics of a string column
DESCRIBE EXTENDED measured s;
----
info_name:string | info_value:string
col_name         | s
data_type        | string
comment          | "NULL"
min              | "NULL"
max              | "NULL"
num_nulls        | 0
distinct_count   | 2
avg_col_len      | 3
max_col_len      | 5
histogram        | "NULL"

-- case: a write voids them
INSERT INTO measured VALUES (9, 'z', NULL);
DESCRIBE EXTENDED measured d;
----
info_name:string | info_value:string
col_name         | d
data_type        | date
comment          | "NULL"
min              | "NULL"
max              | "NULL"
num_nulls        | "NULL"
distinct_count   | "NULL"
avg_col_len      | "NULL"
max_col_len      | "NULL"
histogram        | "NULL"

-- case: ANALYZE of a partition that is not there
ANALYZE TABLE renamed PARTITION (p = 9) COMPUTE STATISTICS;
----
error PARTITIONS_NOT_FOUND

-- case: a partition inherits a SerDe property that it lacks
ALTER TABLE renamed SET SERDEPROPERTIES ('serialization.null.format' = 'text');
SELECT * FROM renamed;
----
n:int | s:string | p:int
1     | NULL     | 1
2     | bars     | 2
3     | away     | 3

-- case: NOT NULL keeps no NULL out of a table of files
CREATE TABLE not_null (a INT NOT NULL) USING parquet;
INSERT INTO not_null VALUES (NULL), (1);
SELECT a FROM not_null;
----
a:int
1
NULL
