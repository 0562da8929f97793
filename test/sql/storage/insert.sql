-- case: INSERT INTO appends and INSERT OVERWRITE replaces
CREATE TABLE stock (item STRING, units INT);
INSERT INTO stock VALUES ('nail', 40), ('bolt', 7);
INSERT OVERWRITE TABLE stock VALUES ('rivet', 3);
INSERT INTO TABLE stock SELECT concat(item, 's'), units * 2 FROM stock;
SELECT * FROM stock;
----
item:string | units:int
rivet       | 3
rivets      | 6

-- case: a Hive table may be overwritten from itself
INSERT OVERWRITE TABLE stock SELECT item, units + 1 FROM stock WHERE units > 3;
SELECT * FROM stock;
----
item:string | units:int
rivets      | 7

-- case: a failed overwrite leaves the table as it was
INSERT OVERWRITE TABLE stock SELECT item, CAST(raise_error('halt') AS INT) FROM stock;
----
error ANY

-- case: so its rows are still there
SELECT * FROM stock;
----
item:string | units:int
rivets      | 7

-- case: overwriting with no rows empties the table
INSERT OVERWRITE TABLE stock SELECT * FROM stock WHERE false;
SELECT count(*) AS n FROM stock;
----
n:bigint
0

-- case: a column list, BY NAME and DEFAULT
CREATE TABLE parts (id INT, label STRING DEFAULT 'none', weight DOUBLE DEFAULT 1.5) USING parquet;
INSERT INTO parts (weight, id) VALUES (9, 1);
INSERT INTO parts BY NAME SELECT 'gear' AS LABEL, 2 AS id;
INSERT INTO parts VALUES (3, DEFAULT, 2), (DEFAULT, 'cog', DEFAULT);
INSERT INTO parts SELECT 5, default, 8;
INSERT INTO parts (label, id) VALUES (DEFAULT, 6);
SELECT * FROM parts;
----
id:int | label:string | weight:double
1      | none         | 9
2      | gear         | 1.5
3      | none         | 2
5      | none         | 8
6      | none         | 1.5
NULL   | cog          | 1.5

-- case: a column called default is no keyword
INSERT OVERWRITE parts SELECT 1, default, 0 FROM VALUES ('mine') AS t(default);
SELECT * FROM parts;
----
id:int | label:string | weight:double
1      | mine         | 0

-- case: too few columns
INSERT INTO parts (id, label) VALUES (1);
----
error INSERT_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS

-- case: too many columns
INSERT INTO parts VALUES (1, 'a', 2, 3);
----
error INSERT_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS

-- case: an unknown column in the list
INSERT INTO parts (colour) VALUES ('red');
----
error UNRESOLVED_COLUMN

-- case: a column listed twice
INSERT INTO parts (id, ID) VALUES (1, 2);
----
error COLUMN_ALREADY_EXISTS

-- case: an unknown column BY NAME
INSERT INTO parts BY NAME SELECT 1 AS colour;
----
error INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS

-- case: numbers narrow, and anything plain becomes a string
CREATE TABLE narrow (t TINYINT, d DECIMAL(4,1), s STRING, at TIMESTAMP) USING parquet;
INSERT INTO narrow VALUES (12.9, 1.25, 4.50, DATE '2021-03-04');
INSERT INTO narrow SELECT CAST(id - 128 AS BIGINT), CAST(id AS DOUBLE) + 999.94, id = 0, NULL FROM range(1);
SELECT * FROM narrow;
----
t:tinyint | d:decimal(4,1) | s:string | at:timestamp
-128      | 999.9          | true     | NULL
12        | 1.3            | 4.50     | 2021-03-04 00:00:00

-- case: an integer that does not fit
INSERT INTO narrow SELECT id + 127, 0, '', NULL FROM range(2);
----
error CAST_OVERFLOW_IN_TABLE_INSERT

-- case: a decimal that does not fit
INSERT INTO narrow VALUES (0, 999.96, '', NULL);
----
error CAST_OVERFLOW_IN_TABLE_INSERT

-- case: a string is not stored as a number
INSERT INTO narrow VALUES ('1', 0, '', NULL);
----
error INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST

-- case: the legacy policy casts anything
-- set: spark.sql.storeAssignmentPolicy=LEGACY
INSERT OVERWRITE narrow VALUES (300, 'x', 1, '2021-03-04 05:06:07');
SELECT * FROM narrow;
----
t:tinyint | d:decimal(4,1) | s:string | at:timestamp
44        | NULL           | 1        | 2021-03-04 05:06:07

-- case: the strict policy loses nothing
-- set: spark.sql.storeAssignmentPolicy=STRICT
INSERT INTO narrow VALUES (1, NULL, '', NULL);
----
error INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST

-- case: struct fields go by place, or by name with BY NAME
CREATE TABLE nested (s STRUCT<x: INT, y: STRING>, m MAP<STRING, ARRAY<SMALLINT>>) USING parquet;
INSERT INTO nested SELECT named_struct('y', 1L, 'x', 2), map(7, array(1, NULL));
INSERT INTO nested BY NAME SELECT named_struct('y', 3, 'x', 4) AS s;
INSERT INTO nested SELECT CAST(NULL AS STRUCT<a: BIGINT, b: INT>), map();
SELECT * FROM nested;
----
s:struct        | m:map
{"x":1,"y":"2"} | {"7":[1,null]}
{"x":4,"y":"3"} | NULL
NULL            | {}

-- case: a struct with too few fields
INSERT INTO nested SELECT struct(1), NULL;
----
error INCOMPATIBLE_DATA_FOR_TABLE.STRUCT_MISSING_FIELDS

-- case: a struct with too many fields
INSERT INTO nested SELECT struct(1, 2, 3), NULL;
----
error INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_STRUCT_FIELDS

-- case: CHAR pads and VARCHAR drops only spaces, at any depth
CREATE TABLE codes (c CHAR(3), v VARCHAR(3), deep ARRAY<STRUCT<c: CHAR(2)>>, m MAP<CHAR(2), VARCHAR(1)>) USING parquet;
INSERT INTO codes SELECT 'é', 'ab    ', array(struct('x'), NULL), map('k', 'v  ');
INSERT INTO codes SELECT 12, NULL, NULL, NULL;
SELECT concat('[', c, ']') AS c, concat('[', v, ']') AS v, deep, m FROM codes;
----
c:string | v:string | deep:array        | m:map
[12 ]    | NULL     | NULL              | NULL
[é  ]    | [ab ]    | [{"c":"x "},null] | {"k ":"v"}

-- case: a string past its limit
INSERT INTO codes SELECT 'a', 'abcd', NULL, NULL;
----
error EXCEED_LIMIT_LENGTH

-- case: a nested string past its limit
INSERT INTO codes SELECT 'a', 'a', array(struct('xyz')), NULL;
----
error EXCEED_LIMIT_LENGTH

-- case: a multi-insert writes each target
CREATE TABLE low (n BIGINT);
CREATE TABLE high (n BIGINT);
FROM range(5) INSERT OVERWRITE TABLE low SELECT id WHERE id < 2 INSERT INTO TABLE high SELECT id WHERE id > 2;
SELECT 'low' AS t, n FROM low UNION ALL SELECT 'high', n FROM high;
----
t:string | n:bigint
high     | 3
high     | 4
low      | 0
low      | 1

-- case: a view takes no rows
CREATE VIEW lows AS SELECT * FROM low;
INSERT INTO lows VALUES (1);
----
error ANY

-- case: CREATE TABLE AS moves partition columns last
CREATE TABLE copied USING parquet PARTITIONED BY (odd) AS SELECT id % 2 = 1 AS odd, id FROM range(3);
SELECT * FROM copied;
----
id:bigint | odd:boolean
0         | false
1         | true
2         | false

-- case: CREATE TABLE IF NOT EXISTS AS leaves the table alone
CREATE TABLE IF NOT EXISTS copied AS SELECT 'other' AS word;
SELECT count(*) AS n FROM copied;
----
n:bigint
3

-- case: a failed CREATE TABLE AS
CREATE TABLE broken USING parquet AS SELECT CAST(raise_error('halt') AS INT) AS n FROM range(1);
----
error ANY

-- case: leaves no table
SELECT * FROM broken;
----
error TABLE_OR_VIEW_NOT_FOUND

-- case: INSERT OVERWRITE DIRECTORY replaces what the folder held
INSERT OVERWRITE DIRECTORY '@SCRATCH@/out' USING json SELECT 1 AS n;
INSERT OVERWRITE LOCAL DIRECTORY '@SCRATCH@/out' ROW FORMAT DELIMITED FIELDS TERMINATED BY ';' SELECT 2 AS n, 'b' AS s;
SELECT * FROM text.`@SCRATCH@/out`;
----
value:string
2;b

-- case: LOAD DATA LOCAL copies, even the same file twice
CREATE TABLE loaded (n INT, s STRING) ROW FORMAT DELIMITED FIELDS TERMINATED BY ';';
LOAD DATA LOCAL INPATH '@SCRATCH@/out' INTO TABLE loaded;
LOAD DATA LOCAL INPATH '@SCRATCH@/out/part*' INTO TABLE loaded;
SELECT * FROM loaded;
----
n:int | s:string
2     | b
2     | b

-- case: LOAD DATA without LOCAL moves
LOAD DATA INPATH '@SCRATCH@/out' OVERWRITE INTO TABLE loaded;
CREATE EXTERNAL TABLE left_behind (line STRING) LOCATION '@SCRATCH@/out';
SELECT (SELECT count(*) FROM loaded) AS loaded, (SELECT count(*) FROM left_behind) AS left_behind;
----
loaded:bigint | left_behind:bigint
1             | 0

-- case: nothing to load
LOAD DATA LOCAL INPATH '@SCRATCH@/absent' INTO TABLE loaded;
----
error LOAD_DATA_PATH_NOT_EXISTS

-- case: TRUNCATE
TRUNCATE TABLE loaded;
SELECT count(*) AS n FROM loaded;
----
n:bigint
0

-- case: an external table is not truncated
TRUNCATE TABLE left_behind;
----
error ANY
