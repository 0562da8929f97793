-- case: partition columns move last, and keep their declared case
CREATE TABLE crops (Season INT, name VARCHAR(9) COMMENT 'as sold', plot STRUCT<x: INT, y: INT>) USING parquet PARTITIONED BY (season);
DESCRIBE crops;
----
col_name:string         | data_type:string    | comment:string
name                    | varchar(9)          | as sold
plot                    | struct<x:int,y:int> | NULL
Season                  | int                 | NULL
# Partition Information | ""                  | ""
# col_name              | data_type           | comment
Season                  | int                 | NULL

-- case: one column
DESCRIBE crops crops.NAME;
----
info_name:string | info_value:string
col_name         | NAME
data_type        | varchar(9)
comment          | as sold

-- case: a column that is not there
DESCRIBE crops colour;
----
error COLUMN_NOT_FOUND

-- case: LIKE copies the columns and no rows
INSERT INTO crops VALUES ('kale', named_struct('x', 1, 'y', 2), 3);
CREATE TABLE weeds LIKE crops;
SELECT * FROM weeds;
----
name:varchar | plot:struct | Season:int

-- case: an added column is NULL in old rows
ALTER TABLE crops ADD COLUMNS (yield DOUBLE);
SELECT * FROM crops;
----
name:varchar | plot:struct   | yield:double | Season:int
kale         | {"x":1,"y":2} | NULL         | 3

-- case: a renamed table keeps its partitions, and frees its folder
ALTER TABLE crops RENAME TO greens;
CREATE TABLE crops (name STRING);
SELECT name, season FROM greens UNION ALL SELECT name, 0 FROM crops;
----
name:varchar | season:int
kale         | 3

-- case: a rename onto another table
ALTER TABLE greens RENAME TO weeds;
----
error TABLE_OR_VIEW_ALREADY_EXISTS

-- case: a type cannot change
ALTER TABLE greens ALTER COLUMN yield TYPE STRING;
----
error NOT_SUPPORTED_CHANGE_COLUMN

-- case: properties are set and unset, and secrets are hidden
ALTER TABLE weeds SET TBLPROPERTIES (depth = 4, 'gate.password' = 'thistle', old = 'x');
ALTER TABLE weeds UNSET TBLPROPERTIES (old);
SHOW TBLPROPERTIES weeds;
----
key:string    | value:string
depth         | 4
gate.password | *********(redacted)

-- case: unsetting what is not set
ALTER TABLE weeds UNSET TBLPROPERTIES (old);
----
error UNSET_NONEXISTENT_PROPERTIES

-- case: defaults are described
CREATE TABLE seeds (name STRING, count TINYINT DEFAULT 12, note STRING DEFAULT 'dry') USING json;
ALTER TABLE seeds ALTER COLUMN note DROP DEFAULT;
ALTER TABLE seeds ALTER COLUMN name SET DEFAULT upper('mix');
DESCRIBE seeds;
----
col_name:string         | data_type:string | comment:string
name                    | string           | NULL
count                   | tinyint          | NULL
note                    | string           | NULL
""                      | ""               | ""
# Column Default Values | ""               | ""
name                    | string           | upper('mix')
count                   | tinyint          | 12

-- case: a default that does not fit
CREATE TABLE wrong (count TINYINT DEFAULT 'dozen') USING json;
----
error INVALID_DEFAULT_VALUE.DATA_TYPE

-- case: a default that is not constant
CREATE TABLE wrong (share DOUBLE DEFAULT rand()) USING json;
----
error INVALID_DEFAULT_VALUE.NOT_CONSTANT

-- case: an external table's rows outlast it, and its columns can be inferred
CREATE TABLE shed (tool STRING, age BIGINT) USING json LOCATION '@SCRATCH@/shed';
INSERT INTO shed VALUES ('hoe', 31);
DROP TABLE shed;
CREATE TABLE shed USING json LOCATION '@SCRATCH@/shed';
SELECT * FROM shed;
----
age:bigint | tool:string
31         | hoe

-- case: two columns of one name
CREATE TABLE wrong (leaf INT) PARTITIONED BY (LEAF STRING);
----
error COLUMN_ALREADY_EXISTS

-- case: nothing but partition columns
CREATE TABLE wrong (leaf INT) USING parquet PARTITIONED BY (leaf);
----
error ALL_PARTITION_COLUMNS_NOT_ALLOWED

-- case: a bucket column that is not there
CREATE TABLE wrong (leaf INT) USING parquet CLUSTERED BY (root) INTO 3 BUCKETS;
----
error COLUMN_NOT_DEFINED_IN_TABLE

-- case: an unknown source
CREATE TABLE wrong (leaf INT) USING papyrus;
----
error DATA_SOURCE_NOT_FOUND

-- case: DROP VIEW leaves a table alone
DROP VIEW shed;
----
error WRONG_COMMAND_FOR_OBJECT_TYPE

-- case: OpenCSVSerde makes every column a string
CREATE TABLE ledger (pence INT) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde';
INSERT INTO ledger VALUES (90);
SELECT * FROM ledger;
----
pence:string
90
