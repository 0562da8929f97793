-- case: a schema is inferred from the logical types
CREATE TABLE kinds USING avro LOCATION '@SCRATCH@/kinds' AS
SELECT 3Y AS a, -2.50 AS b, TIMESTAMP_NTZ '2031-05-06 07:08:09' AS c, INTERVAL '14' MONTH AS d, INTERVAL '3' HOUR AS e,
  map('k', array(named_struct('x', DATE '1966-10-14'))) AS f;
SELECT typeof(struct(*)) AS type, string(struct(*)) AS row FROM avro.`@SCRATCH@/kinds`;
----
type:string                              | row:string
struct<a:int,b:decimal(3,2),c:timestamp_ntz,d:interval month,e:interval hour,f:map<string,array<struct<x:date>>>> | {3, -2.50, 2031-05-06 07:08:09, INTERVAL '14' MONTH, INTERVAL '03' HOUR, {k -> [{1966-10-14}]}}

-- case: enums, fixed bytes and unions are written to a given schema and read back
INSERT OVERWRITE DIRECTORY '@SCRATCH@/given' USING avro OPTIONS (avroSchema '{"type": "record", "name": "hive", "fields": [
  {"name": "mood", "type": {"type": "enum", "name": "mood", "symbols": ["CALM", "CROSS"]}},
  {"name": "tag", "type": {"type": "fixed", "name": "tag", "size": 2}},
  {"name": "bees", "type": ["int", "long"]},
  {"name": "place", "type": ["null", "int", "string"]}]}')
SELECT * FROM VALUES
  ('CROSS', X'0102', 5000000000L, named_struct('member0', 4, 'member1', string(NULL))),
  ('CALM', X'FFFE', 6L, named_struct('member0', int(NULL), 'member1', 'heath')),
  ('CALM', X'0000', 0L, NULL) AS t(mood, tag, bees, place);
SELECT * FROM avro.`@SCRATCH@/given`;
----
mood:string | tag:binary | bees:bigint | place:struct
CALM        | 0x0000     | 0           | NULL
CALM        | 0xfffe     | 6           | {"member0":null,"member1":"heath"}
CROSS       | 0x0102     | 5000000000  | {"member0":4,"member1":null}

-- case: members of a union can be named after their types
CREATE TEMPORARY VIEW stable USING avro OPTIONS (path '@SCRATCH@/given', enableStableIdentifiersForUnionType true);
SELECT place.member_int, place.member_string FROM stable;
----
member_int:int | member_string:string
4              | NULL
NULL           | heath
NULL           | NULL

-- case: a reader's schema adds aliases and defaults
CREATE TEMPORARY VIEW evolved USING avro OPTIONS (path '@SCRATCH@/given', avroSchema '{"type": "record", "name": "hive", "fields": [
  {"name": "count", "aliases": ["bees"], "type": "long"},
  {"name": "keeper", "type": "string", "default": "Inês"},
  {"name": "frames", "type": {"type": "array", "items": "int"}, "default": [9, 10]},
  {"name": "queen", "type": ["null", "double"], "default": null}]}');
SELECT * FROM evolved;
----
count:bigint | keeper:string | frames:array | queen:double
0            | Inês          | [9,10]       | NULL
6            | Inês          | [9,10]       | NULL
5000000000   | Inês          | [9,10]       | NULL

-- case: fields match by name in any case, and missing ones are NULL
CREATE TABLE named (added INT, MOOD STRING) USING avro LOCATION '@SCRATCH@/given';
SELECT * FROM named;
----
added:int | MOOD:string
NULL      | CALM
NULL      | CALM
NULL      | CROSS

-- case: fields can match by position
CREATE TABLE placed (temper STRING) USING avro OPTIONS (positionalFieldMatching true) LOCATION '@SCRATCH@/given';
SELECT * FROM placed;
----
temper:string
CALM
CALM
CROSS

-- case: AvroSerDe takes a table's columns from its schema
CREATE TABLE literal PARTITIONED BY (season INT) STORED AS AVRO TBLPROPERTIES ('avro.schema.literal' = '{"type": "record", "name": "r", "fields": [
  {"name": "Hive", "type": "int"}, {"name": "kilos", "type": ["null", "float"], "default": null}]}');
INSERT INTO literal PARTITION (season = 2030) VALUES (1, 2.5), (2, NULL);
SELECT * FROM literal;
----
hive:int | kilos:float | season:int
1        | 2.5         | 2030
2        | NULL        | 2030

-- case: a new schema changes the columns, and old files take its defaults
CREATE TABLE growing STORED AS AVRO TBLPROPERTIES ('avro.schema.literal' = '{"type": "record", "name": "r", "fields": [{"name": "n", "type": "int"}]}');
INSERT INTO growing VALUES (1);
ALTER TABLE growing SET TBLPROPERTIES ('avro.schema.literal' = '{"type": "record", "name": "r", "fields": [
  {"name": "n", "type": "long"}, {"name": "kind", "type": "string", "default": "plain"}]}');
SELECT * FROM growing;
----
n:bigint | kind:string
1        | plain

-- case: AvroSerDe widens small integers and keeps milliseconds
CREATE TABLE coarse (n TINYINT, at TIMESTAMP) STORED AS AVRO;
INSERT INTO coarse VALUES (4, TIMESTAMP '2030-01-02 03:04:05.678901');
SELECT * FROM coarse;
----
n:int | at:timestamp
4     | 2030-01-02 03:04:05.678

-- case: the keys of a map must be strings
CREATE TABLE keyed USING avro AS SELECT map(1, 2) AS m;
----
error UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE
