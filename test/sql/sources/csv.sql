-- case: without options every column is text
SELECT * FROM csv.`@FIXTURES@/sources/harvest.csv`;
----
_c0:string | _c1:string  | _c2:string | _c3:string
1          | leek, early | 4.5        | 2023-05-01
2          | kale        | NULL       | 2023-06-12
3          | say "hi"    | 12         | NULL
plot       | crop        | kilos      | picked

-- case: a header names the columns, and inference types them
CREATE OR REPLACE TEMPORARY VIEW v USING csv OPTIONS (path '@FIXTURES@/sources/harvest.csv', header true, inferSchema true);
SELECT * FROM v;
----
plot:int | crop:string | kilos:double | picked:date
1        | leek, early | 4.5          | 2023-05-01
2        | kale        | NULL         | 2023-06-12
3        | say "hi"    | 12           | NULL

-- case: inference widens, and repeated or blank names get their positions
CREATE OR REPLACE TEMPORARY VIEW v USING csv OPTIONS (path '@FIXTURES@/sources/inference.csv', header true, inferSchema true);
SELECT * FROM v;
----
Size0:bigint | size1:double | _c2:int | big:decimal(20,0)    | when:timestamp      | flag:boolean | mixed:string
1            | 2.5          | 3       | 99999999999999999999 | 2021-03-04 00:00:00 | true         | 1
4000000000   | 6            | 7       | 1                    | 2021-03-04 05:06:07 | false        | x

-- case: malformed records keep what fits
CREATE OR REPLACE TEMPORARY VIEW v (a INT, b INT, c INT, _corrupt_record STRING) USING csv OPTIONS (path '@FIXTURES@/sources/ragged.csv', header true);
SELECT * FROM v;
----
a:int | b:int | c:int | _corrupt_record:string
1     | 2     | 3     | NULL
4     | 5     | NULL  | 4,5
6     | 7     | 8     | 6,7,8,9
NULL  | 1     | 2     | x,1,2

-- case: or are dropped
CREATE OR REPLACE TEMPORARY VIEW v (a INT, b INT, c INT) USING csv OPTIONS (path '@FIXTURES@/sources/ragged.csv', header true, mode 'DROPMALFORMED');
SELECT * FROM v;
----
a:int | b:int | c:int
1     | 2     | 3

-- case: only the columns that are read can be malformed
SELECT b FROM v;
----
b:int
1
2
5
7

-- case: or fail the query
CREATE OR REPLACE TEMPORARY VIEW v (a INT, b INT, c INT) USING csv OPTIONS (path '@FIXTURES@/sources/ragged.csv', header true, mode 'FAILFAST');
SELECT * FROM v;
----
error MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION

-- case: a spreadsheet's export
CREATE OR REPLACE TEMPORARY VIEW v USING csv OPTIONS (path '@FIXTURES@/sources/spreadsheet.csv', header true, sep '\u003B', multiLine true, escape '"');
SELECT n, hex(note) AS note FROM v;
----
n:string | note:string
1        | 66697273740A7365636F6E64
2        | 61202262222063

-- case: comments, trimming, and the spelling of NULL, dates and decimals
CREATE OR REPLACE TEMPORARY VIEW v (n INT, s STRING, day DATE, m DECIMAL(6,2)) USING csv OPTIONS (path '@FIXTURES@/sources/options.csv', sep '|', comment '#', nullValue 'n/a', dateFormat 'dd.MM.yyyy', ignoreLeadingWhiteSpace true, ignoreTrailingWhiteSpace true);
SELECT n, length(s) AS size, day, m FROM v;
----
n:int | size:int | day:date   | m:decimal(6,2)
1     | NULL     | 2021-03-04 | 1234.57
2     | 0        | 1999-12-31 | NULL

-- case: another character set
CREATE OR REPLACE TEMPORARY VIEW v USING csv OPTIONS (path '@FIXTURES@/sources/latin1.csv', encoding 'ISO-8859-1');
SELECT * FROM v;
----
_c0:string | _c1:string
café       | 1

-- case: bzip2
SELECT * FROM csv.`@FIXTURES@/sources/numbers.csv.bz2`;
----
_c0:string | _c1:string
1          | one
2          | two

-- case: what is written
INSERT OVERWRITE DIRECTORY '@SCRATCH@/plain' USING csv SELECT * FROM VALUES (1, 'a,"b"', 1.5E10, 0.50, DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05.678', true), (2, NULL, NULL, NULL, NULL, NULL, NULL) AS t(n, s, d, m, day, at, b);
SELECT * FROM text.`@SCRATCH@/plain`;
----
value:string
1,"a,\"b\"",1.5E10,0.50,2020-01-02,2020-01-02T03:04:05.678Z,true
2,,,,,,

-- case: writing with options, compressed
INSERT OVERWRITE DIRECTORY '@SCRATCH@/packed' USING csv OPTIONS (compression 'gzip', sep '\t', nullValue 'none', escape '"', dateFormat 'd MMM y') SELECT * FROM VALUES (1, 'a,"b"', 1.5E10, 0.50, DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05.678', true), (2, NULL, NULL, NULL, NULL, NULL, NULL) AS t(n, s, d, m, day, at, b);
SELECT replace(value, '\t', '~') AS line FROM text.`@SCRATCH@/packed`;
----
line:string
1~"a,""b"""~1.5E10~0.50~2 Jan 2020~2020-01-02T03:04:05.678Z~true
2~none~none~none~none~none~none

-- case: a table reads back what it was given
CREATE TABLE kept USING csv OPTIONS (header true) AS SELECT * FROM VALUES (1, 'a,"b"', 1.5E10, 0.50, DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05.678', true), (2, NULL, NULL, NULL, NULL, NULL, NULL) AS t(n, s, d, m, day, at, b);
SELECT * FROM kept;
----
n:int | s:string | d:double    | m:decimal(2,2) | day:date   | at:timestamp            | b:boolean
1     | a,"b"    | 15000000000 | 0.50           | 2020-01-02 | 2020-01-02 03:04:05.678 | true
2     | NULL     | NULL        | NULL           | NULL       | NULL                    | NULL

-- case: nested values do not fit
CREATE TABLE nested USING csv AS SELECT array(1) AS a;
----
error UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE

-- case: Hadoop's Snappy and LZ4
SELECT * FROM csv.`@FIXTURES@/sources/numbers.csv.snappy` UNION ALL SELECT * FROM csv.`@FIXTURES@/sources/numbers.csv.lz4`;
----
_c0:string | _c1:string
0          | lz4lz4lz4
0          | snappysnappysnappy
1          | lz4lz4lz4
1          | snappysnappysnappy
