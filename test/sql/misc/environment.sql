-- case: ids differ for each row
SELECT count(DISTINCT a) AS ids, count(DISTINCT b) AS uuids FROM (SELECT monotonically_increasing_id() AS a, uuid() AS b FROM range(3000));
----
ids:bigint | uuids:bigint
3000       | 3000

-- case: assertions that hold
SELECT assert_true(n > 0) AS a, if(n > 9, raise_error('too many'), n) AS b FROM VALUES (1) AS t(n);
----
a:void | b:int
NULL   | 1

-- case: an assertion that fails
SELECT assert_true(n > 1) FROM VALUES (2), (1) AS t(n);
----
error USER_RAISED_EXCEPTION

-- case: an error in a branch that a row takes
SELECT if(n > 1, raise_error('too many'), n) FROM VALUES (1), (2) AS t(n);
----
error USER_RAISED_EXCEPTION

-- case: an error is raised though its cast could only give NULL
SELECT coalesce(CAST(raise_error('no') AS ARRAY<INT>), array(n)) FROM VALUES (1) AS t(n);
----
error USER_RAISED_EXCEPTION

-- case: a function that needs a JVM
SELECT java_method('java.lang.Thread', 'activeCount');
----
error UNSUPPORTED_FEATURE

-- case: bitmap positions
SELECT n, bitmap_bucket_number(n) AS bucket, bitmap_bit_position(n) AS bit FROM VALUES (0), (1), (32768), (32769), (-32769), (NULL) AS t(n);
----
n:int  | bucket:bigint | bit:bigint
-32769 | -1            | 1
0      | 0             | 0
1      | 1             | 0
32768  | 1             | 32767
32769  | 2             | 0
NULL   | NULL          | NULL

-- case: each row knows its file
CREATE TABLE frames (n INT, hive STRING) USING parquet PARTITIONED BY (hive);
INSERT INTO frames VALUES (1, 'east'), (2, 'west'), (3, 'north');
SELECT n, regexp_extract(input_file_name(), '^file:///.*/(hive=[a-z]+)/[^/]+$') AS folder, input_file_block_start() AS start, input_file_block_length() > 0 AS sized
FROM frames WHERE input_file_name() NOT LIKE '%=north/%';
----
n:int | folder:string | start:bigint | sized:boolean
1     | hive=east     | 0            | true
2     | hive=west     | 0            | true

-- case: rows can be grouped by file
SELECT count(*) AS files FROM (SELECT input_file_name() AS file, count(*) FROM frames GROUP BY file);
----
files:bigint
3
