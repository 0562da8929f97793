-- case: count of nothing
-- set: spark.sql.legacy.allowParameterlessCount=true
SELECT count() FROM range(3);
----
count():bigint
0

-- case: count of a table's star
-- set: spark.sql.legacy.allowStarWithSingleTableIdentifierInCount=true
SELECT count(t.*) FROM VALUES (1, 2), (NULL, 3) AS t(a, b);
----
count(a, b):bigint
1

-- case: nested values in brackets
-- set: spark.sql.legacy.castComplexTypesToString.enabled=true
SELECT string(array(NULL, id, NULL)) AS a, string(map('k', struct(id, NULL), 'n', NULL)) AS m, string(array()) AS e FROM range(1);
----
a:string | m:string          | e:string
[, 0,]   | [k -> [0,], n ->] | []

-- case: empty collections of strings
-- set: spark.sql.legacy.createEmptyCollectionUsingStringType=true
SELECT typeof(array()) AS a, typeof(map()) AS m, typeof(array(NULL)) AS n, array() AS empty, map() AS none;
----
a:string      | m:string           | n:string    | empty:array | none:map
array<string> | map<string,string> | array<void> | []          | {}

-- case: exists with two values
-- set: spark.sql.legacy.followThreeValuedLogicInArrayExists=false
SELECT exists(a, n -> n > 1) AS some, forall(a, n -> n > 0) AS every FROM VALUES (array(1, NULL)), (array(2)), (NULL) AS t(a);
----
some:boolean | every:boolean
false        | NULL
NULL         | NULL
true         | true

-- case: a narrow grouping id
-- set: spark.sql.legacy.integerGroupingId=true
SELECT grouping_id(), grouping__id, grouping(id) FROM range(1) GROUP BY ROLLUP(id);
----
grouping_id():int | grouping__id:int | grouping(id):tinyint
0                 | 0                | 0
1                 | 1                | 1

-- case: bytes padded as text
-- set: spark.sql.legacy.lpadRpadAlwaysReturnString=true
SELECT lpad(X'61', 3) AS spaces, rpad(X'61', 3, X'62') AS letters;
----
spaces:string | letters:string
"  a"         | abb

-- case: HAVING as WHERE
-- set: spark.sql.legacy.parser.havingWithoutGroupByAsWhere=true
SELECT id * 2 AS twice FROM range(4) HAVING twice > 2 AND id < 3;
----
twice:bigint
4

-- case: HAVING as WHERE above an aggregate
-- set: spark.sql.legacy.parser.havingWithoutGroupByAsWhere=true
SELECT count(*) AS n FROM range(4) HAVING n > 2;
----
n:bigint
4

-- case: dates compared as text
-- set: spark.sql.legacy.typeCoercion.datetimeToString.enabled=true
SELECT d = '2031-5-6' AS same, d > '2031' AS later, timestamp(d) > '2031-05-06' AS longer FROM VALUES (DATE '2031-05-06') AS t(d);
----
same:boolean | later:boolean | longer:boolean
false        | true          | true

-- case: no lateral aliases
-- set: spark.sql.lateralColumnAlias.enableImplicitResolution=false
SELECT 1 AS a, a + 1;
----
error UNRESOLVED_COLUMN.WITHOUT_SUGGESTION

-- case: a view under its own settings
CREATE VIEW halves AS SELECT 1 / id AS n FROM range(1);
SELECT * FROM halves;
----
n:double
NULL

-- case: a view under the session's settings
-- set: spark.sql.legacy.useCurrentConfigsForView=true
-- set: spark.sql.ansi.enabled=true
SELECT * FROM halves;
----
error DIVIDE_BY_ZERO

-- case: NULL in no rows is false
-- set: spark.sql.legacy.nullInEmptyListBehavior=false
SELECT NULL IN (SELECT 1 WHERE false) AS none, NULL NOT IN (SELECT 1 WHERE false) AS other;
----
none:boolean | other:boolean
false        | true

-- case: a histogram of doubles
-- set: spark.sql.legacy.histogramNumericPropagateInputType=false
SELECT histogram_numeric(id, 2) AS bins FROM VALUES (1), (2), (40) AS t(id);
----
bins:array
[{"x":1.5,"y":2.0},{"x":40.0,"y":1.0}]

-- case: a comparator's NULL means equal
-- set: spark.sql.legacy.allowNullComparisonResultInArraySort=true
SELECT array_sort(array(3, 1, 2), (l, r) -> CAST(NULL AS int)) AS kept;
----
kept:array
[3,1,2]

-- case: CHAR as VARCHAR
-- set: spark.sql.charAsVarchar=true
CREATE TABLE unpadded (c CHAR(4), s STRUCT<c: CHAR(2)>) USING parquet;
INSERT INTO unpadded VALUES ('a', struct('b'));
SELECT length(c) AS own, length(s.c) AS nested FROM unpadded;
----
own:int | nested:int
1       | 1

-- case: NULL names a partition
-- set: spark.sql.legacy.parseNullPartitionSpecAsStringLiteral=true
CREATE TABLE named (n INT, p STRING) USING parquet PARTITIONED BY (p);
INSERT INTO named PARTITION (p = NULL) VALUES (1);
SELECT p, p IS NULL AS missing FROM named;
----
p:string | missing:boolean
null     | false

-- case: the older column of SHOW DATABASES
-- set: spark.sql.legacy.keepCommandOutputSchema=true
SHOW DATABASES LIKE 'default';
----
databaseName:string
default

-- case: the older columns of SHOW TABLES
-- set: spark.sql.legacy.keepCommandOutputSchema=true
SHOW TABLES LIKE 'named';
----
database:string | tableName:string | isTemporary:boolean
@DATABASE@      | named            | false

-- case: the older column of one property
-- set: spark.sql.legacy.keepCommandOutputSchema=true
ALTER TABLE named SET TBLPROPERTIES (hive = 'full');
SHOW TBLPROPERTIES named ('hive');
----
value:string
full

-- case: no queries on files
-- set: spark.sql.runSQLOnFiles=false
SELECT * FROM parquet.`@SCRATCH@`;
----
error TABLE_OR_VIEW_NOT_FOUND
