-- case: a field that does not fit is NULL, and the others stay
SELECT n, from_json(j, 'jars INT, tags ARRAY<STRING>, _corrupt_record STRING') AS parsed
FROM VALUES (1, '{"jars": 3, "tags": ["raw", 2.50]}'), (2, '{"jars": "many", "tags": []}'), (3, '{"jars": 3'), (4, '[{"jars": 3}]'), (5, ' '), (6, NULL) AS t(n, j);
----
n:int | parsed:struct
1     | {"jars":3,"tags":["raw","2.5"],"_corrupt_record":null}
2     | {"jars":null,"tags":[],"_corrupt_record":"{"jars": "many", "tags": []}"}
3     | {"jars":null,"tags":null,"_corrupt_record":"{"jars": 3"}
4     | {"jars":null,"tags":null,"_corrupt_record":"[{"jars": 3}]"}
5     | NULL
6     | NULL

-- case: arrays and maps
SELECT n, from_json(j, 'ARRAY<STRUCT<id: INT>>') AS items, from_json(j, 'MAP<STRING, INT>')
FROM VALUES (1, '{"id": 6}'), (2, '[{"id": 6}, null, {"id": "six"}]'), (3, '[6]'), (4, '{"id": []}') AS t(n, j);
----
n:int | items:array                 | entries:map
1     | [{"id":6}]                  | {"id":6}
2     | [{"id":6},null,{"id":null}] | NULL
3     | NULL                        | NULL
4     | [{"id":null}]               | NULL

-- case: a repeated key, which Spark keeps, is refused
SELECT from_json('{"id": 6, "id": 7}', 'MAP<STRING, INT>') AS ids;
----
error DUPLICATED_MAP_KEY

-- case: a repeated key can take its last value, though Spark finds the first
-- set: spark.sql.mapKeyDedupPolicy=LAST_WIN
SELECT from_json('{"id": 6, "id": 7}', 'MAP<STRING, INT>')['id'] AS id;
----
id:int
7

-- case: a repeated name, of which Spark makes two fields, is refused
SELECT schema_of_json('[{"jar": {"id": 6, "id": "seven"}}]');
----
error ANY

-- case: options
SELECT from_json('{day: "9.4.2021", /* late */ n: 007}', 'day DATE, n INT', map('dateFormat', 'd.M.yyyy', 'allowUnquotedFieldNames', 'true', 'ALLOWCOMMENTS', 'true', 'allowNumericLeadingZeros', 'true')) AS parsed;
----
parsed:struct
{"day":2021-04-09,"n":7}

-- case: FAILFAST
SELECT from_json(j, 'ARRAY<INT>', map('mode', 'FAILFAST')) FROM VALUES ('[1]'), ('[true]') AS t(j);
----
error MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION

-- case: a schema is a constant
SELECT from_json('{}', s) FROM VALUES ('id INT') AS t(s);
----
error INVALID_SCHEMA.NON_STRING_LITERAL

-- case: a schema that does not parse
SELECT from_json('{}', 'id WHOLE');
----
error PARSE_SYNTAX_ERROR

-- case: a schema is nested
SELECT from_json('4', 'INT');
----
error DATATYPE_MISMATCH.INVALID_JSON_SCHEMA

-- case: keys are strings
SELECT from_json('{}', 'counts MAP<INT, INT>');
----
error DATATYPE_MISMATCH.INVALID_JSON_MAP_KEY_TYPE

-- case: a schema has no lengths
SELECT from_json('{}', 'code CHAR(3)');
----
error UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING

-- case: options are strings
SELECT to_json(array(1), map('pretty', true));
----
error INVALID_OPTIONS.NON_STRING_TYPE

-- case: options are a map
SELECT to_json(array(1), 'pretty');
----
error INVALID_OPTIONS.NON_MAP_FUNCTION

-- case: writing
SELECT to_json(struct(*)), to_json(struct(day, note), map('ignoreNullFields', 'false', 'dateFormat', 'd.M.yy')) AS with_options
FROM VALUES (DATE '2021-04-09', TIMESTAMP '2021-04-09 06:30:00', 2.50, double('nan'), X'0102', map('say', array('"hi"')), string(NULL)) AS t(day, at, price, ratio, bytes, more, note);
----
to_json(struct(day, at, price, ratio, bytes, more, note)):string | with_options:string
{"day":"2021-04-09","at":"2021-04-09T06:30:00.000Z","price":2.50,"ratio":"NaN","bytes":"AQI=","more":{"say":["\"hi\""]}} | {"day":"9.4.21","note":null}

-- case: only nested values are written
SELECT to_json('text');
----
error DATATYPE_MISMATCH.INVALID_JSON_SCHEMA

-- case: inference
SELECT schema_of_json('{"z": [1, 2.5], "odd name": null, "empty": {}}') AS object, schema_of_json('[{}]') AS empty, schema_of_json('3.25', map('prefersDecimal', 'true')) AS number;
----
object:string                            | empty:string    | number:string
STRUCT<`odd name`: STRING, z: ARRAY<DOUBLE>> | ARRAY<STRUCT<>> | DECIMAL(3,2)

-- case: an inferred schema reads its document
SELECT from_json(j, schema_of_json('{"id": 0, "tags": [""]}')).tags AS tags FROM VALUES ('{"tags": ["raw"]}') AS t(j);
----
tags:array
["raw"]

-- case: inference needs a constant
SELECT schema_of_json(j) FROM VALUES ('{}') AS t(j);
----
error DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

-- case: a date pattern that is not valid fits nothing
SELECT from_json('{"id": 6, "day": "x"}', 'id INT, day DATE', map('dateFormat', 'nn')) AS json, from_csv('6,x', 'id INT, day DATE', map('dateFormat', 'nn')) AS csv;
----
json:struct         | csv:struct
{"id":6,"day":null} | {"id":6,"day":null}
