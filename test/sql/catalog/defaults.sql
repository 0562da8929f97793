-- case: existing rows read the default of an added column, and a later NULL stays NULL
CREATE TABLE jars (id INT, shelf INT) USING parquet PARTITIONED BY (shelf);
INSERT INTO jars VALUES (1, 1), (2, 2);
ALTER TABLE jars ADD COLUMNS (grams DECIMAL(5,1) DEFAULT 340, lid STRING DEFAULT 'tin', filled DATE DEFAULT DATE '2019-08-01');
INSERT INTO jars VALUES (3, NULL, NULL, NULL, 1);
SELECT id, grams, lid, filled FROM jars;
----
id:int | grams:decimal(5,1) | lid:string | filled:date
1      | 340.0              | tin        | 2019-08-01
2      | 340.0              | tin        | 2019-08-01
3      | NULL               | NULL       | NULL

-- case: a new default is for new rows only, and a rename changes nothing
ALTER TABLE jars ALTER COLUMN grams SET DEFAULT 454;
REFRESH TABLE jars;
INSERT INTO jars (id, shelf) VALUES (4, 2);
ALTER TABLE jars RENAME TO pots;
SELECT id, grams FROM pots WHERE grams > 100;
----
id:int | grams:decimal(5,1)
1      | 340.0
2      | 340.0
4      | 454.0

-- case: the rows of a text format
CREATE TABLE labels (id INT) USING json;
INSERT INTO labels VALUES (1);
ALTER TABLE labels ADD COLUMN printed BOOLEAN DEFAULT true;
SELECT * FROM labels;
----
id:int | printed:boolean
1      | true

-- case: a default that is too long
CREATE TABLE wrong (code VARCHAR(2) DEFAULT 'heather') USING parquet;
----
error INVALID_DEFAULT_VALUE.DATA_TYPE

-- case: existing rows read nested and binary defaults
CREATE TABLE crates (id INT) USING json;
INSERT INTO crates VALUES (1);
ALTER TABLE crates ADD COLUMNS (sizes ARRAY<INT> DEFAULT array(3, NULL), stock MAP<STRING, DOUBLE> DEFAULT map('a,b', 0.5D), maker STRUCT<name: STRING, since: DATE> DEFAULT named_struct('name', 'Ode', 'since', DATE '1999-02-03'), seal BINARY DEFAULT X'00FF');
INSERT INTO crates VALUES (2, NULL, NULL, NULL, NULL);
SELECT id, sizes, stock, maker, hex(seal) AS seal FROM crates;
----
id:int | sizes:array | stock:map   | maker:struct                      | seal:string
1      | [3,null]    | {"a,b":0.5} | {"name":"Ode","since":1999-02-03} | 00FF
2      | NULL        | NULL        | NULL                              | NULL
