-- case: variables are replaced, inside quotes too
SET hivevar:flower = clover;
SET meadow.size = 4;
SELECT '${flower}-${hivevar:flower}' AS a, ${hiveconf:meadow.size} + 1 AS b, '[${unset}]' AS c, '${odd:flower}' AS d;
----
a:string      | b:int | c:string | d:string
clover-clover | 5     | []       | ${odd:flower}

-- case: substitution can be turned off
-- set: spark.sql.variable.substitute=false
SELECT '${flower}' AS kept;
----
kept:string
${flower}

-- case: a secret is not shown
SET meadow.token = bramble;
SET meadow.token;
----
key:string   | value:string
meadow.token | *********(redacted)

-- case: RESET forgets a key
RESET meadow.size;
SET meadow.size;
----
key:string  | value:string
meadow.size | <undefined>

-- case: a time zone from an interval
SET TIME ZONE INTERVAL '-3:30' HOUR TO MINUTE;
----
key:string                 | value:string
spark.sql.session.timeZone | -03:30

-- case: one of Hive's classes as a function
CREATE TEMPORARY FUNCTION shout AS 'org.apache.hadoop.hive.ql.udf.generic.GenericUDFUpper';
SELECT shout(word) FROM VALUES ('hum') AS t(word);
----
shout(word):string
HUM

-- case: a function's name is taken once
CREATE TEMPORARY FUNCTION shout AS 'org.apache.hadoop.hive.ql.udf.generic.GenericUDFLower';
----
error ROUTINE_ALREADY_EXISTS

-- case: a stored view cannot use a temporary function
CREATE VIEW wrong AS SELECT shout('hum') AS word;
----
error INVALID_TEMP_OBJ_REFERENCE

-- case: a dropped function is gone
DROP TEMPORARY FUNCTION shout;
SELECT shout('hum');
----
error UNRESOLVED_ROUTINE

-- case: a stored function
CREATE FUNCTION total AS 'org.apache.hadoop.hive.ql.udf.generic.GenericUDAFSum';
SELECT total(n) AS n FROM VALUES (2), (5) AS t(n);
----
n:bigint
7

-- case: any other class
DROP FUNCTION total;
CREATE TEMPORARY FUNCTION sting AS 'com.example.Sting';
----
error CANNOT_LOAD_FUNCTION_CLASS

-- case: built-in functions are listed by pattern
SHOW SYSTEM FUNCTIONS LIKE 'lpa*|between';
----
function:string
between
lpad
