-- case: partition columns are found in folder names, with their types
INSERT OVERWRITE DIRECTORY '@SCRATCH@/t/i=1/big=1/x=1.5/d=2020-01-01/at=2020-01-01/s=7/wide=1' USING parquet SELECT 1 AS n;
INSERT OVERWRITE DIRECTORY '@SCRATCH@/t/i=02/big=9999999999/x=2/d=__HIVE_DEFAULT_PARTITION__/at=2020-01-01 10%3A00%3A00/s=seven/wide=99999999999999999999999' USING parquet SELECT 2 AS n;
SELECT * FROM parquet.`@SCRATCH@/t`;
----
n:int | i:int | big:bigint | x:double | d:date     | at:timestamp        | s:string | wide:decimal(23,0)
1     | 1     | 1          | 1.5      | 2020-01-01 | 2020-01-01 00:00:00 | 7        | 1
2     | 2     | 9999999999 | 2        | NULL       | 2020-01-01 10:00:00 | seven    | 99999999999999999999999

-- case: or as strings
-- set: spark.sql.sources.partitionColumnTypeInference.enabled=false
SELECT i, x FROM parquet.`@SCRATCH@/t`;
----
i:string | x:string
1        | 1.5
02       | 2

-- case: discovery starts below the path
SELECT * FROM parquet.`@SCRATCH@/t/i=1/big=1/x=1.5/d=2020-01-01/at=2020-01-01`;
----
n:int | s:int | wide:int
1     | 7     | 1

-- case: or below basePath
CREATE TEMPORARY VIEW based USING parquet OPTIONS (path '@SCRATCH@/t/i=02', basePath '@SCRATCH@/t');
SELECT n, i FROM based;
----
n:int | i:int
2     | 2

-- case: a declared partition column keeps its type, and moves last
INSERT OVERWRITE DIRECTORY '@SCRATCH@/u/k=01' USING json SELECT 1 AS n;
CREATE TEMPORARY VIEW declared (k STRING, n INT) USING json OPTIONS (path '@SCRATCH@/u');
SELECT * FROM declared;
----
n:int | k:string
1     | 01

-- case: a temporary view over files takes rows
INSERT INTO declared VALUES (2, 'b');
SELECT * FROM declared;
----
n:int | k:string
1     | 01
2     | b

-- case: globs
INSERT OVERWRITE DIRECTORY '@SCRATCH@/g/a1' USING json SELECT 'a1' AS name;
INSERT OVERWRITE DIRECTORY '@SCRATCH@/g/a2' USING json SELECT 'a2' AS name;
INSERT OVERWRITE DIRECTORY '@SCRATCH@/g/b1' USING parquet SELECT 'b1' AS name;
INSERT OVERWRITE DIRECTORY '@SCRATCH@/g/c/deep' USING json SELECT 'deep' AS name;
INSERT OVERWRITE DIRECTORY '@SCRATCH@/g/c/_hidden' USING json SELECT 'hidden' AS name;
SELECT * FROM json.`@SCRATCH@/g/{a[^1],c/d??p}/*.json`;
----
name:string
a2
deep

-- case: every folder, filtered by name
CREATE TEMPORARY VIEW everything USING json OPTIONS (path 'file://@SCRATCH@/g', recursiveFileLookup true, pathGlobFilter '*.json');
SELECT * FROM everything;
----
name:string
a1
a2
deep

-- case: a glob that matches nothing
SELECT * FROM json.`@SCRATCH@/g/z*`;
----
error PATH_NOT_FOUND

-- case: a folder with no file of its own
SELECT * FROM json.`@SCRATCH@/g/c`;
----
error UNABLE_TO_INFER_SCHEMA

-- case: partition folders that disagree
INSERT OVERWRITE DIRECTORY '@SCRATCH@/u/other=1' USING json SELECT 1 AS n;
SELECT * FROM json.`@SCRATCH@/u`;
----
error ANY

-- case: an unknown source
CREATE TEMPORARY VIEW unknown USING punchcards;
----
error DATA_SOURCE_NOT_FOUND

-- case: CHAR is padded on read
CREATE TABLE padded (name CHAR(4)) USING json LOCATION '@SCRATCH@/g/a1';
SELECT concat(name, '.') AS name FROM padded;
----
name:string
a1  .

-- case: dropping an external table keeps its files
DROP TABLE padded;
SELECT * FROM json.`@SCRATCH@/g/a1`;
----
name:string
a1
