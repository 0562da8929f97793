-- case: values pass through their types, and names are escaped
CREATE TABLE rain (mm INT) PARTITIONED BY (gauge STRING, week INT);
ALTER TABLE rain ADD PARTITION (week = '07', GAUGE = '../roof') PARTITION (gauge = 'pond', week = 7) PARTITION (gauge = 'pond', week = NULL);
SHOW PARTITIONS rain;
----
partition:string
gauge=..%2Froof/week=7
gauge=pond/week=__HIVE_DEFAULT_PARTITION__
gauge=pond/week=7

-- case: a filter on a later column
SHOW PARTITIONS rain PARTITION (week = 7);
----
partition:string
gauge=..%2Froof/week=7
gauge=pond/week=7

-- case: adding one that exists
ALTER TABLE rain ADD PARTITION (gauge = 'gate', week = 1) PARTITION (gauge = 'pond', week = 7);
----
error PARTITIONS_ALREADY_EXIST

-- case: a value of another type
ALTER TABLE rain ADD PARTITION (gauge = 'gate', week = 'wet');
----
error CAST_INVALID_INPUT

-- case: a renamed partition keeps its rows
INSERT INTO rain PARTITION (gauge = 'pond', week = 7) VALUES (14);
ALTER TABLE rain PARTITION (gauge = 'pond', week = 7) RENAME TO PARTITION (gauge = 'pond', week = 8);
ALTER TABLE rain ADD PARTITION (gauge = 'pond', week = 7);
SELECT * FROM rain;
----
mm:int | gauge:string | week:int
14     | pond         | 8

-- case: a partial clause drops all that match
ALTER TABLE rain DROP PARTITION (gauge = 'pond');
SHOW PARTITIONS rain;
----
partition:string
gauge=..%2Froof/week=7

-- case: the rows of a dropped partition are gone
ALTER TABLE rain ADD PARTITION (gauge = 'pond', week = 8);
SELECT count(*) AS n FROM rain;
----
n:bigint
0

-- case: dropping one that is not there
ALTER TABLE rain DROP IF EXISTS PARTITION (gauge = 'well');
ALTER TABLE rain DROP PARTITION (gauge = 'well');
----
error PARTITIONS_NOT_FOUND

-- case: a partition may lie elsewhere
CREATE TABLE notes (mm INT) LOCATION '@SCRATCH@/notes';
INSERT INTO notes VALUES (3);
CREATE EXTERNAL TABLE archive (mm INT) PARTITIONED BY (day DATE) LOCATION '@SCRATCH@/archive';
ALTER TABLE archive ADD PARTITION (day = DATE '2020-2-3') LOCATION '@SCRATCH@/notes';
SELECT * FROM archive;
----
mm:int | day:date
3      | 2020-02-03

-- case: a table without partitions
SHOW PARTITIONS notes;
----
error INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY
