-- case: its fields
CREATE TABLE notes USING csv PARTITIONED BY (p) AS SELECT 1 AS n, 'a b' AS p;
INSERT INTO notes VALUES (200, 'c');
SELECT n, _metadata.file_size, _metadata.file_block_start, _metadata.file_block_length, typeof(_metadata) AS type FROM notes;
----
n:int | file_size:bigint | file_block_start:bigint | file_block_length:bigint | type:string
1     | 2                | 0                       | 2                        | struct<file_path:string,file_name:string,file_size:bigint,file_block_start:bigint,file_block_length:bigint,file_modification_time:timestamp>
200   | 4                | 0                       | 4                        | struct<file_path:string,file_name:string,file_size:bigint,file_block_start:bigint,file_block_length:bigint,file_modification_time:timestamp>

-- case: the path is a URI
SELECT regexp_extract(_metadata.file_path, '^file:/\\w.*/(p=.*)/', 1) AS folder,
  endswith(_metadata.file_path, concat('/', _metadata.file_name)) AS named,
  abs(unix_seconds(_metadata.file_modification_time) - unix_timestamp()) < 3600 AS recent FROM notes;
----
folder:string | named:boolean | recent:boolean
p=a%20b       | true          | true
p=c           | true          | true

-- case: no star includes it
SELECT *, x.* FROM notes x WHERE x._metadata.file_size > 2;
----
n:int | p:string | n:int | p:string
200   | c        | 200   | c

-- case: a subquery hides it
SELECT _metadata FROM (SELECT * FROM notes);
----
error UNRESOLVED_COLUMN.WITH_SUGGESTION

-- case: each side of a join has its own
SELECT a.n, a._metadata.file_size + b._metadata.file_size AS size FROM notes a JOIN notes b ON a.n = b.n;
----
n:int | size:bigint
1     | 4
200   | 8

-- case: in a view, beside input_file_name
CREATE VIEW sizes AS SELECT _metadata.file_size AS size, endswith(input_file_name(), _metadata.file_name) AS same FROM notes;
SELECT * FROM sizes;
----
size:bigint | same:boolean
2           | true
4           | true

-- case: Parquet numbers its rows, whatever is filtered out
CREATE TABLE numbered USING parquet AS SELECT id * 10 AS file_row_number FROM range(0, 4, 1, 1);
SELECT file_row_number, _metadata.row_index FROM numbered WHERE file_row_number > 15;
----
file_row_number:bigint | row_index:bigint
20                     | 2
30                     | 3

-- case: a real column of that name wins
CREATE TABLE own USING json AS SELECT 5 AS _metadata;
SELECT _metadata FROM own;
----
_metadata:int
5
