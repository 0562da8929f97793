-- case: a schema is inferred, with the types that only Spark's attribute names
CREATE TABLE kinds USING orc LOCATION '@SCRATCH@/kinds' AS
SELECT 3Y AS a, 2.50 AS b, TIMESTAMP_NTZ '2031-05-06 07:08:09' AS c, INTERVAL '14' MONTH AS d, INTERVAL '3' HOUR AS e,
  map(1, array(named_struct('x y', DATE '1066-10-14'))) AS f;
SELECT typeof(struct(*)) AS type, string(struct(*)) AS row FROM orc.`@SCRATCH@/kinds`;
----
type:string                              | row:string
struct<a:tinyint,b:decimal(3,2),c:timestamp_ntz,d:interval month,e:interval hour,f:map<int,array<struct<x y:date>>>> | {3, 2.50, 2031-05-06 07:08:09, INTERVAL '14' MONTH, INTERVAL '03' HOUR, {1 -> [{1066-10-14}]}}

-- case: columns and nested fields match by name in any case, and missing ones are NULL
CREATE TABLE first USING orc LOCATION '@SCRATCH@/named' AS SELECT 1 AS id, 'ash' AS Tree, named_struct('p', 5, 'q', 'w') AS s;
CREATE TABLE second (s STRUCT<Q: STRING, r: INT, p: BIGINT>, added DATE, tree STRING) USING orc LOCATION '@SCRATCH@/named';
SELECT * FROM second;
----
s:struct                 | added:date | tree:string
{"Q":"w","r":null,"p":5} | NULL       | ash

-- case: columns that Hive named by number match by position
CREATE TABLE numbered USING orc LOCATION '@SCRATCH@/numbered' AS SELECT 8 AS _col0, 'elm' AS _col1;
CREATE EXTERNAL TABLE renamed (id INT, tree STRING, added INT) STORED AS ORC LOCATION '@SCRATCH@/numbered';
SELECT * FROM renamed;
----
id:int | tree:string | added:int
8      | elm         | NULL

-- case: a column is converted to its declared type, and a value that does not fit is NULL
CREATE TABLE narrow USING orc LOCATION '@SCRATCH@/types' AS
SELECT * FROM VALUES (7, 70000L, 1.255, '12', true, DATE '2020-02-29', 2.5F), (-7, 3L, 123.456, 'x', false, NULL, NULL) AS t(a, b, c, d, e, f, g);
CREATE TABLE converted (a BIGINT, b SMALLINT, c DECIMAL(4,2), d INT, e STRING, f TIMESTAMP, g DOUBLE) USING orc LOCATION '@SCRATCH@/types';
SELECT * FROM converted;
----
a:bigint | b:smallint | c:decimal(4,2) | d:int | e:string | f:timestamp         | g:double
-7       | 3          | NULL           | NULL  | FALSE    | NULL                | NULL
7        | NULL       | 1.26           | 12    | TRUE     | 2020-02-29 00:00:00 | 2.5

-- case: mergeSchema infers the columns of all files
INSERT OVERWRITE DIRECTORY '@SCRATCH@/merged/k=1' USING orc SELECT 1 AS a;
INSERT OVERWRITE DIRECTORY '@SCRATCH@/merged/k=2' USING orc SELECT 2 AS a, 'fir' AS b;
CREATE TEMPORARY VIEW merged USING orc OPTIONS (path '@SCRATCH@/merged', mergeSchema true);
SELECT * FROM merged;
----
a:int | b:string | k:int
1     | NULL     | 1
2     | fir      | 2

-- case: the last Julian day, and the start of the last second of 1969
CREATE TABLE early USING orc AS SELECT * FROM VALUES
  (DATE '1582-10-04', TIMESTAMP '1969-12-31 23:59:59.0005'),
  (DATE '0001-01-01', TIMESTAMP '0001-01-01 00:00:00.5') AS t(d, ts);
SELECT * FROM early;
----
d:date     | ts:timestamp
0001-01-01 | 0001-01-01 00:00:00.5
1582-10-04 | 1969-12-31 23:59:59.0005

-- case: a table with no rows
CREATE TABLE empty USING orc AS SELECT 1 AS n WHERE false;
SELECT count(*) AS n FROM empty;
----
n:bigint
0

-- case: a type that ORC lacks
CREATE TABLE nothing USING orc AS SELECT NULL AS n;
----
error UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE
