-- case: a view names and comments its columns
CREATE TABLE birds (name CHAR(4) COMMENT 'short', span INT) USING parquet;
INSERT INTO birds VALUES ('wren', 15), ('kite', 180);
CREATE VIEW large (bird, metres COMMENT 'over one') AS SELECT name, span / 100 AS m FROM birds WHERE span > 100;
DESCRIBE large;
----
col_name:string | data_type:string | comment:string
bird            | char(4)          | short
metres          | double           | over one

-- case: a star is fixed when the view is made
CREATE VIEW every AS SELECT * FROM birds;
ALTER TABLE birds ADD COLUMNS (song STRING);
SELECT * FROM every;
----
name:char | span:int
kite      | 180
wren      | 15

-- case: a stored view does not see a temporary one that hides its table
CREATE TEMPORARY VIEW birds AS SELECT 'dodo' AS name, 0 AS span;
SELECT bird FROM large UNION ALL SELECT name FROM birds;
----
bird:char
dodo
kite

-- case: a stored view cannot use a temporary one
CREATE VIEW wrong AS SELECT 1 AS n WHERE EXISTS (SELECT * FROM birds);
----
error INVALID_TEMP_OBJ_REFERENCE

-- case: a temporary name is taken once
CREATE TEMPORARY VIEW birds AS SELECT 1 AS n;
----
error TEMP_TABLE_OR_VIEW_ALREADY_EXISTS

-- case: a view cannot come to read itself
DROP VIEW birds;
CREATE VIEW larger AS SELECT * FROM large;
ALTER VIEW large AS SELECT * FROM larger;
----
error RECURSIVE_VIEW

-- case: a computed column needs a name
CREATE VIEW wrong AS SELECT span * 2 FROM birds;
----
error CREATE_PERMANENT_VIEW_WITHOUT_ALIAS

-- case: too few names
CREATE VIEW wrong (only) AS SELECT name, span FROM birds;
----
error CREATE_VIEW_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS

-- case: a view keeps the time zone that it was made in
SET TIME ZONE 'Asia/Tokyo';
CREATE VIEW dawn AS SELECT CAST(timestamp_seconds(0) AS STRING) AS at;
SET TIME ZONE 'UTC';
SELECT * FROM dawn;
----
at:string
1970-01-01 09:00:00

-- case: a global view
CREATE GLOBAL TEMPORARY VIEW catalog_roost AS SELECT 1 AS n;
ALTER VIEW global_temp.catalog_roost AS SELECT 2 AS n;
SHOW VIEWS IN global_temp LIKE 'catalog_*';
----
namespace:string | viewName:string | isTemporary:boolean
global_temp      | catalog_roost   | true

-- case: a temporary view is renamed
DROP VIEW global_temp.catalog_roost;
CREATE TEMPORARY VIEW egg AS SELECT 3 AS weeks;
ALTER VIEW egg RENAME TO chick;
SELECT weeks FROM chick;
----
weeks:int
3

-- case: DROP TABLE leaves a stored view alone
DROP TABLE large;
----
error WRONG_COMMAND_FOR_OBJECT_TYPE

-- case: a cast of a column keeps its name
CREATE VIEW spans AS SELECT double(span), CAST(name AS STRING) FROM birds;
DESCRIBE spans;
----
col_name:string | data_type:string | comment:string
span            | double           | NULL
name            | string           | NULL

-- case: a temporary view keeps reading the table that another has come to hide
CREATE TEMPORARY VIEW flock AS SELECT count(*) AS n FROM birds;
CREATE TEMPORARY VIEW birds AS SELECT 'dodo' AS name;
SELECT * FROM flock;
----
n:bigint
2

-- case: a temporary view follows a temporary view that is replaced
CREATE TEMPORARY VIEW extinct AS SELECT name FROM birds;
CREATE OR REPLACE TEMPORARY VIEW birds AS SELECT 'moa' AS name;
SELECT * FROM extinct;
----
name:string
moa
