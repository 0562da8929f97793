-- case: plain types
INSERT OVERWRITE DIRECTORY '@SCRATCH@/plain' USING parquet SELECT * FROM VALUES (1, 'a,"b"', 1.5E10, 0.50, DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05.678', true), (2, NULL, NULL, NULL, NULL, NULL, NULL) AS t(n, s, d, m, day, at, b);
SELECT * FROM parquet.`@SCRATCH@/plain`;
----
n:int | s:string | d:double    | m:decimal(2,2) | day:date   | at:timestamp            | b:boolean
1     | a,"b"    | 15000000000 | 0.50           | 2020-01-02 | 2020-01-02 03:04:05.678 | true
2     | NULL     | NULL        | NULL           | NULL       | NULL                    | NULL

-- case: nested types
INSERT OVERWRITE DIRECTORY '@SCRATCH@/nested' USING parquet SELECT array(1, NULL) AS a, map('k', array('x', 'y')) AS m, named_struct('p', 1.5D, 'q', array(named_struct('r', DATE '2020-01-02'))) AS s, X'00FF' AS b;
SELECT * FROM parquet.`@SCRATCH@/nested`;
----
a:array  | m:map           | s:struct                         | b:binary
[1,null] | {"k":["x","y"]} | {"p":1.5,"q":[{"r":2020-01-02}]} | 0x00ff

-- case: types that only Spark's own schema tells apart
INSERT OVERWRITE DIRECTORY '@SCRATCH@/own' USING parquet SELECT 1Y AS t, INTERVAL '1-2' YEAR TO MONTH AS ym, INTERVAL '3' HOUR AS dt, array(TIMESTAMP_NTZ '2020-01-02 03:04:05') AS local;
SELECT t, typeof(ym) AS ym, typeof(dt) AS dt, typeof(local) AS local FROM parquet.`@SCRATCH@/own`;
----
t:tinyint | ym:string              | dt:string     | local:string
1         | interval year to month | interval hour | array<timestamp_ntz>

-- case: an instant does not move with the session's zone
-- set: spark.sql.session.timeZone=Asia/Tokyo
SELECT at FROM parquet.`@SCRATCH@/plain`;
----
at:timestamp
2020-01-02 12:04:05.678
NULL

-- case: fields match by name in any case, and missing ones are NULL
CREATE OR REPLACE TEMPORARY VIEW v (absent INT, S STRUCT<Q: ARRAY<STRUCT<z: INT, R: DATE>>, P: DOUBLE>) USING parquet OPTIONS (path '@SCRATCH@/nested');
SELECT * FROM v;
----
absent:int | S:struct
NULL       | {"Q":[{"z":null,"R":2020-01-02}],"P":1.5}

-- case: schemas merge
INSERT OVERWRITE DIRECTORY '@SCRATCH@/merged/k=1' USING parquet SELECT 1 AS a, named_struct('x', 1) AS s;
INSERT OVERWRITE DIRECTORY '@SCRATCH@/merged/k=2' USING parquet SELECT named_struct('y', 'b') AS s, true AS c;
INSERT OVERWRITE DIRECTORY '@SCRATCH@/merged/k=3' USING parquet SELECT 3 AS a, named_struct('x', 3) AS s;
CREATE OR REPLACE TEMPORARY VIEW v USING parquet OPTIONS (path '@SCRATCH@/merged', mergeSchema true);
SELECT * FROM v;
----
a:int | s:struct           | c:boolean | k:int
1     | {"x":1,"y":null}   | NULL      | 1
3     | {"x":3,"y":null}   | NULL      | 3
NULL  | {"x":null,"y":"b"} | true      | 2

-- case: unless their types conflict
INSERT OVERWRITE DIRECTORY '@SCRATCH@/merged/k=4' USING parquet SELECT 'text' AS a;
CREATE OR REPLACE TEMPORARY VIEW v USING parquet OPTIONS (path '@SCRATCH@/merged', mergeSchema true);
----
error CANNOT_MERGE_SCHEMAS

-- case: NaN passes a filter that statistics would rule out
INSERT OVERWRITE DIRECTORY '@SCRATCH@/nan' USING parquet SELECT /*+ COALESCE(1) */ * FROM VALUES (1D), (double('NaN')) AS t(d);
SELECT d FROM parquet.`@SCRATCH@/nan` WHERE d > 5;
----
d:double
NaN

-- case: another codec
INSERT OVERWRITE DIRECTORY '@SCRATCH@/zstd' USING parquet OPTIONS (compression 'zstd') SELECT 1 AS n;
SELECT n, endswith(input_file_name(), '.zstd.parquet') AS named FROM parquet.`@SCRATCH@/zstd`;
----
n:int | named:boolean
1     | true

-- case: VOID cannot be stored
INSERT OVERWRITE DIRECTORY '@SCRATCH@/void' USING parquet SELECT NULL AS n;
----
error UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE

-- case: Hadoop's LZ4
SELECT count(*) AS n, sum(id) AS ids, max(w) AS w, sum(a[0]) AS firsts FROM parquet.`@FIXTURES@/sources/lz4.parquet`;
----
n:bigint | ids:bigint | w:string | firsts:bigint
100      | 4950       | word 2   | 4950

-- case: a list in two levels whose elements have one field
SELECT * FROM parquet.`@FIXTURES@/sources/two-levels.parquet`;
----
a:array                       | b:int
[{"element":1},{"element":2}] | 5
