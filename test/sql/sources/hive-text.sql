-- case: nested values, with missing parts as NULL
CREATE EXTERNAL TABLE nested (n INT, a ARRAY<STRING>, m MAP<STRING, INT>, s STRUCT<p: STRING, q: INT>) ROW FORMAT DELIMITED FIELDS TERMINATED BY '|' COLLECTION ITEMS TERMINATED BY ',' MAP KEYS TERMINATED BY ':' LOCATION '@FIXTURES@/sources/hive-nested';
SELECT * FROM nested;
----
n:int | a:array        | m:map            | s:struct
1     | ["a",null,"c"] | {"x":1,"y":null} | {"p":"p","q":4}
2     | []             | {}               | {"p":"","q":null}
3     | NULL           | NULL             | NULL

-- case: the last column may take the rest
CREATE EXTERNAL TABLE rest (n INT, s STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe' WITH SERDEPROPERTIES ('field.delim' = '|', 'serialization.last.column.takes.rest' = 'true') LOCATION '@FIXTURES@/sources/hive-nested';
SELECT n, length(s) AS size FROM rest;
----
n:int | size:int
1     | 20
2     | 2
3     | NULL

-- case: escapes, and another spelling of NULL
CREATE EXTERNAL TABLE escapes (s STRING, t STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe' WITH SERDEPROPERTIES ('field.delim' = ',', 'escape.delim' = '\\', 'serialization.null.format' = '-') LOCATION '@FIXTURES@/sources/hive-escaped';
SELECT * FROM escapes;
----
s:string | t:string
a,b      | 1
c\       | NULL

-- case: text that does not fit is NULL, and a blank line is a row
CREATE EXTERNAL TABLE odd (n INT, b BOOLEAN, m DECIMAL(4,2), day DATE, at TIMESTAMP, bytes BINARY) LOCATION '@FIXTURES@/sources/hive-odd';
SELECT * FROM odd;
----
n:int | b:boolean | m:decimal(4,2) | day:date   | at:timestamp               | bytes:binary
1     | true      | 1.01           | 2021-02-03 | 2021-02-03 04:05:06.123456 | 0x6869
NULL  | NULL      | NULL           | NULL       | NULL                       | 0x21
NULL  | NULL      | NULL           | NULL       | NULL                       | NULL

-- case: RegexSerDe
CREATE EXTERNAL TABLE log (verb STRING, target STRING, status INT) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.RegexSerDe' WITH SERDEPROPERTIES ('input.regex' = '(\\w+) (\\S+) (\\w+)') LOCATION '@FIXTURES@/sources/hive-log';
SELECT * FROM log;
----
verb:string | target:string | status:int
GET         | /hive         | 200
NULL        | NULL          | NULL
PUT         | /comb         | NULL

-- case: OpenCSVSerde
CREATE EXTERNAL TABLE quoted (a STRING, b STRING, c STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde' LOCATION '@FIXTURES@/sources/hive-quoted';
SELECT concat('<', a, '>') AS a, length(b) AS b, concat('<', c, '>') AS c FROM quoted;
----
a:string | b:int | c:string
<>       | 0     | <>
<a,b>    | 5     | <x "y" z>

-- case: OpenCSVSerde reads back what it wrote
CREATE TABLE requoted (a STRING, b STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde';
INSERT INTO requoted VALUES ('a,"b"', 'c');
SELECT * FROM requoted;
----
a:string | b:string
a,"b"    | c

-- case: what is written
INSERT OVERWRITE DIRECTORY '@SCRATCH@/plain' ROW FORMAT DELIMITED FIELDS TERMINATED BY '~' SELECT * FROM VALUES (1, 'a,"b"', 1.5E10, 0.50, DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05.678', true), (2, NULL, NULL, NULL, NULL, NULL, NULL) AS t(n, s, d, m, day, at, b);
SELECT * FROM text.`@SCRATCH@/plain`;
----
value:string
1~a,"b"~1.5E10~0.50~2020-01-02~2020-01-02 03:04:05.678~true
2~\N~\N~\N~\N~\N~\N

-- case: each level of nesting has its separator
INSERT OVERWRITE DIRECTORY '@SCRATCH@/deep' STORED AS TEXTFILE SELECT array(1, NULL) AS a, map('k', array('x', 'y')) AS m, named_struct('p', 1.5D, 'q', array(named_struct('r', DATE '2020-01-02'))) AS s, X'00FF' AS b;
SELECT translate(value, '\u0001\u0002\u0003\u0004', 'ABCD') AS line FROM text.`@SCRATCH@/deep`;
----
line:string
1B\NAkCxDyA1.5B2020-01-02AAP8=

-- case: a table reads back what it was given
CREATE TABLE kept AS SELECT array(1, NULL) AS a, map('k', array('x', 'y')) AS m, named_struct('p', 1.5D, 'q', array(named_struct('r', DATE '2020-01-02'))) AS s, X'00FF' AS b, 'é' AS accent;
SELECT * FROM kept;
----
a:array  | m:map           | s:struct                         | b:binary | accent:string
[1,null] | {"k":["x","y"]} | {"p":1.5,"q":[{"r":2020-01-02}]} | 0x00ff   | é

-- case: whole files as text
CREATE OR REPLACE TEMPORARY VIEW v USING text OPTIONS (path '@FIXTURES@/sources/indented.json', wholetext true);
SELECT length(value) AS size FROM v;
----
size:int
27

-- case: text with another line separator
CREATE OR REPLACE TEMPORARY VIEW v USING text OPTIONS (path '@FIXTURES@/sources/latin1.csv', encoding 'UTF-8', lineSep ',');
SELECT length(value) AS size FROM v;
----
size:int
2
4
