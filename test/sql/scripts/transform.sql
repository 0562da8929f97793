-- case: by default the output is a key and the rest of the line
SELECT key, replace(value, '\t', '|') AS value FROM (SELECT TRANSFORM(*) USING 'cat' FROM VALUES ('lime', 3, NULL), (NULL, 4, true) AS t(kind, jars, raw));
----
key:string | value:string
lime       | "3|\\N"
NULL       | "4|true"

-- case: output is read as its declared types
SELECT TRANSFORM(kind, jars, tags, jars, 2.5) USING 'tr a-z A-Z' AS (kind STRING, jars INT, tags ARRAY<STRING>, day DATE, price STRING, missing INT)
FROM VALUES ('lime', '3', array('raw', 'set')), ('heath', 'many', array()) AS t(kind, jars, tags);
----
kind:string | jars:int | tags:array    | day:date | price:string         | missing:int
HEATH       | NULL     | []            | NULL     | 2.500000000000000000 | NULL
LIME        | 3        | ["RAW","SET"] | NULL     | 2.500000000000000000 | NULL

-- case: ROW FORMAT DELIMITED writes nested values as JSON, and drops extra fields
SELECT TRANSFORM(array(1, NULL), map('k', 2.5), NULL, 2.5, 'extra') ROW FORMAT DELIMITED FIELDS TERMINATED BY '~' NULL DEFINED AS 'none'
USING 'cat' AS (text STRING, parsed MAP<STRING, DOUBLE>, absent STRING, price STRING) ROW FORMAT DELIMITED FIELDS TERMINATED BY '~';
----
text:string | parsed:map | absent:string | price:string
[1,null]    | {"k":2.5}  | none          | 2.5

-- case: the delimiter of the output is a regular expression
SELECT TRANSFORM(1) USING 'echo "lime|3"' AS (kind, jars) ROW FORMAT DELIMITED FIELDS TERMINATED BY '[|]';
----
kind:string | jars:string
lime        | 3

-- case: a SerDe with properties
SELECT TRANSFORM('lime', 3) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe' WITH SERDEPROPERTIES ('field.delim' = ':')
USING 'tr : ,' AS (kind STRING, jars INT) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe' WITH SERDEPROPERTIES ('field.delim' = ',');
----
kind:string | jars:int
lime        | 3

-- case: HAVING comes before the script, and ORDER BY and LIMIT after it
SELECT TRANSFORM(sum(jars)) USING 'sed s/^/-/' AS (total INT) FROM VALUES ('a', 1), ('a', 2), ('b', 5), ('c', 9), ('d', 4) AS t(kind, jars)
GROUP BY kind HAVING sum(jars) < 9 ORDER BY total LIMIT 2;
----
total:int
-5
-4

-- case: REDUCE sees the rows of MAP in their clustered order
FROM (FROM range(0, 30000, 1, 1) MAP id % 3 USING 'cat' AS k CLUSTER BY k) mapped REDUCE k USING 'uniq' AS k;
----
k:string
0
1
2

-- case: the input may read common tables
WITH small AS (SELECT id FROM range(2)), pairs AS (SELECT a.id + b.id AS n FROM small a, small b)
SELECT TRANSFORM(n) USING 'cat' AS (n INT) FROM (SELECT n FROM pairs UNION ALL SELECT n + 10 FROM pairs) UNION ALL SELECT id FROM small;
----
n:bigint
0
0
1
1
1
2
10
11
11
12

-- case: a script does not run for no rows
SELECT count(*) AS printed FROM (SELECT TRANSFORM(id) USING 'echo ran' AS line FROM range(3) WHERE id > 5);
----
printed:bigint
0

-- case: a command that does not exist
SELECT TRANSFORM(1) USING './no-such-script';
----
error SCRIPT_FAILED

-- case: a SerDe that needs Java
SELECT TRANSFORM(1) USING 'cat' ROW FORMAT SERDE 'com.example.WaxSerDe';
----
error UNSUPPORTED_FEATURE
