-- case: inference sorts fields, merges types, and falls back to text
SELECT * FROM json.`@FIXTURES@/sources/hives.json`;
----
frames:array | huge:decimal(21,0)    | id:bigint | mixed:string | note:string | queen:struct
[]           | 123456789012345678901 | 2         | {"x":1.5}    | NULL        | {"age":null,"marked":true}
[1.0,2.5]    | NULL                  | 1         | NULL         | NULL        | {"age":2,"marked":null}
NULL         | NULL                  | 3         | 7            | NULL        | NULL
NULL         | NULL                  | 4         | NULL         | NULL        | NULL

-- case: inference by options
CREATE OR REPLACE TEMPORARY VIEW v USING json OPTIONS (path '@FIXTURES@/sources/hives.json', prefersDecimal true, dropFieldIfAllNull true);
SELECT typeof(frames) AS frames, typeof(queen) AS queen FROM v LIMIT 1;
----
frames:string        | queen:string
array<decimal(21,1)> | struct<age:bigint,marked:boolean>

-- case: primitives as text
CREATE OR REPLACE TEMPORARY VIEW v USING json OPTIONS (path '@FIXTURES@/sources/hives.json', primitivesAsString true);
SELECT id, queen FROM v;
----
id:string | queen:struct
1         | {"age":"2","marked":null}
2         | {"age":null,"marked":"true"}
3         | NULL
4         | NULL

-- case: a line that is not JSON goes to the corrupt column
SELECT * FROM json.`@FIXTURES@/sources/faulty.json`;
----
_corrupt_record:string | at:string                 | n:string | tags:struct
{"n":3,                | NULL                      | NULL     | NULL
NULL                   | 2022-02-03T04:05:06+01:00 | 1        | {"a":1}
NULL                   | 86400                     | two      | NULL

-- case: a field that does not fit is NULL, and the rest of its record is kept
CREATE OR REPLACE TEMPORARY VIEW v (n INT, at TIMESTAMP, tags MAP<STRING, INT>, _corrupt_record STRING) USING json OPTIONS (path '@FIXTURES@/sources/faulty.json');
SELECT * FROM v;
----
n:int | at:timestamp        | tags:map | _corrupt_record:string
1     | 2022-02-03 03:05:06 | {"a":1}  | NULL
NULL  | 1970-01-02 00:00:00 | NULL     | {"n":"two","at":86400}
NULL  | NULL                | NULL     | {"n":3,

-- case: the corrupt column cannot be read alone
SELECT _corrupt_record FROM v;
----
error UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN

-- case: malformed records are dropped
CREATE OR REPLACE TEMPORARY VIEW v (n INT) USING json OPTIONS (path '@FIXTURES@/sources/faulty.json', mode 'DROPMALFORMED');
SELECT * FROM v;
----
n:int
1

-- case: or fail the query
CREATE OR REPLACE TEMPORARY VIEW v (n INT) USING json OPTIONS (path '@FIXTURES@/sources/faulty.json', mode 'FAILFAST');
SELECT * FROM v;
----
error MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION

-- case: a document over several lines
CREATE OR REPLACE TEMPORARY VIEW v USING json OPTIONS (path '@FIXTURES@/sources/indented.json', multiLine true);
SELECT * FROM v;
----
n:bigint
1
2

-- case: relaxed syntax
CREATE OR REPLACE TEMPORARY VIEW v USING json OPTIONS (path '@FIXTURES@/sources/relaxed.json', allowComments true, allowUnquotedFieldNames true, allowNumericLeadingZeros true, allowBackslashEscapingAnyCharacter true);
SELECT * FROM v;
----
n:bigint | s:string
7        | q

-- case: what is written
INSERT OVERWRITE DIRECTORY '@SCRATCH@/plain' USING json SELECT * FROM VALUES (1, 'a,"b"', 1.5E10, 0.50, DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05.678', true), (2, NULL, NULL, NULL, NULL, NULL, NULL) AS t(n, s, d, m, day, at, b);
SELECT * FROM text.`@SCRATCH@/plain`;
----
value:string
{"n":1,"s":"a,\"b\"","d":1.5E10,"m":0.50,"day":"2020-01-02","at":"2020-01-02T03:04:05.678Z","b":true}
{"n":2}

-- case: nested values and NULL fields
INSERT OVERWRITE DIRECTORY '@SCRATCH@/nested' USING json OPTIONS (ignoreNullFields false, compression 'deflate') SELECT array(1, NULL) AS a, map('k', array('x', 'y')) AS m, named_struct('p', 1.5D, 'q', array(named_struct('r', DATE '2020-01-02'))) AS s, X'00FF' AS b, CAST(NULL AS INT) AS n, double('NaN') AS d;
SELECT * FROM text.`@SCRATCH@/nested`;
----
value:string
{"a":[1,null],"m":{"k":["x","y"]},"s":{"p":1.5,"q":[{"r":"2020-01-02"}]},"b":"AP8=","n":null,"d":"NaN"}

-- case: a table reads back what it was given
CREATE TABLE kept USING json AS SELECT array(1, NULL) AS a, map('k', array('x', 'y')) AS m, named_struct('p', 1.5D, 'q', array(named_struct('r', DATE '2020-01-02'))) AS s, X'00FF' AS b;
SELECT * FROM kept;
----
a:array  | m:map           | s:struct                         | b:binary
[1,null] | {"k":["x","y"]} | {"p":1.5,"q":[{"r":2020-01-02}]} | 0x00ff
