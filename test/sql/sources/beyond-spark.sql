-- Spark ignores or lacks what these cases use, so their answers follow Hive's documentation and ours.

-- case: header and footer lines are skipped
CREATE EXTERNAL TABLE framed (name STRING) LOCATION '@FIXTURES@/sources/hive-framed' TBLPROPERTIES ('skip.header.line.count' = '1', 'skip.footer.line.count' = '1');
SELECT * FROM framed;
----
name:string
ada
bo

-- case: a table that skips a header gets one, so no row is lost
CREATE TABLE headed (n INT) TBLPROPERTIES ('skip.header.line.count' = '1');
INSERT INTO headed VALUES (1), (2);
SELECT * FROM headed;
----
n:int
1
2

-- case: JsonSerDe matches names in any case
CREATE EXTERNAL TABLE events (n INT, tags ARRAY<STRING>, at TIMESTAMP) ROW FORMAT SERDE 'org.apache.hive.hcatalog.data.JsonSerDe' LOCATION '@FIXTURES@/sources/hive-json';
SELECT * FROM events;
----
n:int | tags:array | at:timestamp
1     | ["a"]      | 2021-02-03 04:05:06
NULL  | NULL       | NULL

-- case: JsonSerDe reads back what it wrote
CREATE TABLE rewritten (m MAP<INT, DOUBLE>, b BINARY, s STRUCT<day: DATE>) ROW FORMAT SERDE 'org.apache.hive.hcatalog.data.JsonSerDe';
INSERT INTO rewritten SELECT map(1, double('NaN')), X'FF00', struct(DATE '2020-01-02');
SELECT m, hex(b) AS b, s FROM rewritten;
----
m:map   | b:string | s:struct
{1:NaN} | FF00     | {"day":2020-01-02}

-- case: skipRows leaves out a title
CREATE TEMPORARY VIEW titled USING csv OPTIONS (path '@FIXTURES@/sources/options.csv', skipRows 2, sep '|', ignoreLeadingWhiteSpace false);
SELECT _c2 FROM titled;
----
_c2:string
31.12.1999

-- case: a Parquet column may be read as a wider type
INSERT OVERWRITE DIRECTORY '@SCRATCH@/narrow' USING parquet SELECT 1 AS n, 0.5F AS f, 1.5 AS m;
CREATE TEMPORARY VIEW wider (n BIGINT, f DOUBLE, m DECIMAL(5, 2)) USING parquet OPTIONS (path '@SCRATCH@/narrow');
SELECT * FROM wider;
----
n:bigint | f:double | m:decimal(5,2)
1        | 0.5      | 1.50

-- case: but not as one that would lose something
CREATE TEMPORARY VIEW narrower (m INT) USING parquet OPTIONS (path '@SCRATCH@/narrow');
SELECT * FROM narrower;
----
error FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH

-- case: ORC refuses a time that would read back one second late
CREATE TABLE late USING orc AS SELECT TIMESTAMP '1969-12-31 23:59:59.25' AS at;
----
error CANNOT_STORE_VALUE

-- case: ORC refuses a day that its calendar lacks
CREATE TABLE skipped_orc USING orc AS SELECT DATE '1582-10-05' AS day;
----
error CANNOT_STORE_VALUE

-- case: Hive's Avro refuses a time on a day that its calendar lacks
CREATE TABLE skipped_avro STORED AS AVRO AS SELECT TIMESTAMP '1582-10-14 12:00:00' AS at;
----
error CANNOT_STORE_VALUE

-- case: a file of Hive's Avro names its calendar, so it reads the same by its path
CREATE TABLE julian_avro STORED AS AVRO LOCATION '@SCRATCH@/julian' AS SELECT DATE '1000-01-01' AS day, TIMESTAMP '1000-01-01 12:00:00' AS at;
SELECT * FROM avro.`@SCRATCH@/julian`;
----
day:date   | at:timestamp
1000-01-01 | 1000-01-01 12:00:00

-- case: RCFile refuses an empty VARCHAR, which would read back as NULL
CREATE TABLE limited (code VARCHAR(3)) STORED AS RCFILE;
INSERT INTO limited VALUES ('');
----
error CANNOT_STORE_VALUE

-- case: RCFile refuses a day that its calendar lacks
CREATE TABLE skipped_rc STORED AS RCFILE AS SELECT DATE '1582-10-14' AS day;
----
error CANNOT_STORE_VALUE
