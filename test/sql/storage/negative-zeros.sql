-- case: Parquet keeps the sign of a zero
CREATE TEMPORARY VIEW zeros AS SELECT id, (abs(id % 10 - 3) - 1) * 0D AS z FROM range(0, 5000, 1, 1);
CREATE TABLE doubles USING parquet AS SELECT z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM doubles GROUP BY 1;
----
shown:string | n:bigint
-0.0         | 500
0.0          | 4500

-- case: of a float, where the negative one comes first
CREATE TABLE floats USING parquet AS SELECT float(-z) AS z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM floats GROUP BY 1;
----
shown:string | n:bigint
-0.0         | 4500
0.0          | 500

-- case: in an array of structs
CREATE TABLE lists USING parquet AS SELECT array(NULL, named_struct('s', 'a', 'x', 1D, 'z', z)) AS z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM lists GROUP BY 1;
----
shown:string           | n:bigint
[null, {a, 1.0, -0.0}] | 500
[null, {a, 1.0, 0.0}]  | 4500

-- case: in a map's keys
CREATE TABLE keys USING parquet AS SELECT map(z, 1) AS z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM keys GROUP BY 1;
----
shown:string | n:bigint
{-0.0 -> 1}  | 500
{0.0 -> 1}   | 4500

-- case: in a map's values
CREATE TABLE maps USING parquet AS SELECT IF(id = 0, NULL, map(1F, array(z))) AS z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM maps GROUP BY 1;
----
shown:string    | n:bigint
{1.0 -> [-0.0]} | 500
{1.0 -> [0.0]}  | 4499
NULL            | 1

-- case: in one of several partitions
CREATE TABLE parts USING parquet PARTITIONED BY (p) AS SELECT z, id % 2 AS p FROM zeros;
SELECT p, string(z) AS shown, count(*) AS n FROM parts GROUP BY 1, 2;
----
p:bigint | shown:string | n:bigint
0        | 0.0          | 2500
1        | -0.0         | 500
1        | 0.0          | 2000

-- case: in one of several buckets
CREATE TABLE buckets USING parquet CLUSTERED BY (k) INTO 4 BUCKETS AS SELECT z, id % 5 AS k FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM buckets GROUP BY 1;
----
shown:string | n:bigint
-0.0         | 500
0.0          | 4500

-- case: after a value that needs an exact form
CREATE TABLE wrapped USING parquet AS SELECT z, 9223372036854775807 + id AS big FROM zeros;
SELECT string(z) AS shown, count(*) AS n, min(big) AS least FROM wrapped GROUP BY 1;
----
shown:string | n:bigint | least:bigint
-0.0         | 500      | -9223372036854775806
0.0          | 4500     | -9223372036854775808

-- case: a cached table keeps the sign of a zero
CACHE TABLE kept AS SELECT (abs(id - 3000) - 1) * 0D AS z FROM range(0, 300000, 1, 1);
SELECT string(z) AS shown, count(*) AS n FROM kept GROUP BY 1;
----
shown:string | n:bigint
-0.0         | 1
0.0          | 299999

-- case: and of one in a struct
CACHE TABLE kept_structs AS SELECT struct(float(z) AS z) AS z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM kept_structs GROUP BY 1;
----
shown:string | n:bigint
{-0.0}       | 500
{0.0}        | 4500

-- case: a table USING avro keeps it too
CREATE TABLE using_avro USING avro AS SELECT z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM using_avro GROUP BY 1;
----
shown:string | n:bigint
-0.0         | 500
0.0          | 4500

-- case: a table USING json keeps it too
CREATE TABLE using_json USING json AS SELECT z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM using_json GROUP BY 1;
----
shown:string | n:bigint
-0.0         | 500
0.0          | 4500

-- case: a table USING csv keeps it too
CREATE TABLE using_csv USING csv AS SELECT z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM using_csv GROUP BY 1;
----
shown:string | n:bigint
-0.0         | 500
0.0          | 4500

-- case: a table STORED AS TEXTFILE keeps it too
CREATE TABLE stored_as_textfile STORED AS TEXTFILE AS SELECT z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM stored_as_textfile GROUP BY 1;
----
shown:string | n:bigint
-0.0         | 500
0.0          | 4500

-- case: a table STORED AS PARQUET keeps it too
CREATE TABLE stored_as_parquet STORED AS PARQUET AS SELECT z FROM zeros;
SELECT string(z) AS shown, count(*) AS n FROM stored_as_parquet GROUP BY 1;
----
shown:string | n:bigint
-0.0         | 500
0.0          | 4500
