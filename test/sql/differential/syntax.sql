-- case: LIKE ANY has no function's name
SELECT likeany('a', 'a');
----
error UNRESOLVED_ROUTINE

-- case: ESCAPE is no argument of like
SELECT like('a', 'a', '!');
----
error WRONG_NUM_ARGS.WITHOUT_SUGGESTION

-- case: LIKE ANY is named by whether its patterns are plain constants
SELECT s LIKE ANY (CAST('h%' AS STRING), 'x' || '%'), s ILIKE ALL ('H%', '%E'), s LIKE ANY (concat('h', '%'))
FROM VALUES ('hive') AS t(s);
----
likeany(s):boolean | likeall(lower(s)):boolean | s LIKE concat(h, %):boolean
true               | true                      | true

-- case: an untyped NULL is no condition for WHERE
SELECT 1 WHERE NULL;
----
error DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN

-- case: an untyped NULL is a condition for HAVING
SELECT 1 AS one HAVING NULL;
----
one:int

-- case: a syntax error comes before an unknown type
SELECT CAST(NULL AS LIST<INT>);
----
error PARSE_SYNTAX_ERROR

-- case: an unknown type
SELECT CAST(NULL AS ARRAY<WHOLE>);
----
error UNSUPPORTED_DATATYPE

-- case: a cell of VALUES fails even if no row is read
-- set: spark.sql.ansi.enabled=true
SELECT * FROM VALUES (CAST('many' AS INT)) LIMIT 0;
----
error INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION

-- case: keywords
SELECT * FROM sql_keywords() WHERE keyword IN ('JOIN', 'NOT', 'ZONE');
----
keyword:string | reserved:boolean
JOIN           | false
ZONE           | false

-- case: reserved keywords
-- set: spark.sql.ansi.enabled=true
-- set: spark.sql.ansi.enforceReservedKeywords=true
SELECT * FROM sql_keywords() WHERE keyword IN ('JOIN', 'ZONE');
----
keyword:string | reserved:boolean
JOIN           | true
ZONE           | false

-- case: a setting whose other behaviour Skep lacks is refused
SET spark.sql.legacy.allowNegativeScaleOfDecimal=false;
SET spark.sql.legacy.allowNegativeScaleOfDecimal=true;
----
error INVALID_CONF_VALUE
