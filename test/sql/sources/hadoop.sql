-- case: an RCFile's columns match by position, and later ones are NULL
CREATE EXTERNAL TABLE short (n INT, s STRING) STORED AS RCFILE LOCATION '@SCRATCH@/rc';
INSERT INTO short VALUES (300, ''), (NULL, 'two\nlines'), (-113, NULL);
CREATE EXTERNAL TABLE long (id BIGINT, label STRING, added DATE) STORED AS RCFILE LOCATION '@SCRATCH@/rc';
SELECT * FROM long;
----
id:bigint | label:string | added:date
-113      | NULL         | NULL
300       | ""           | NULL
NULL      | "two\nlines" | NULL

-- case: ColumnarSerDe parses text as the declared type
CREATE EXTERNAL TABLE cells (a STRING, b STRING, c STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.columnar.ColumnarSerDe'
STORED AS RCFILE LOCATION '@SCRATCH@/cells';
INSERT INTO cells VALUES ('-128', '1.005', '-0'), ('128', '100', '.5'), ('4.9', '-.5', '1e3'), ('', '-', '1.2.3'), ('+7', '3.', '0.1');
CREATE EXTERNAL TABLE parsed (a TINYINT, b DECIMAL(4,2), c DOUBLE) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.columnar.ColumnarSerDe'
STORED AS RCFILE LOCATION '@SCRATCH@/cells';
SELECT * FROM parsed;
----
a:tinyint | b:decimal(4,2) | c:double
-128      | 1.01           | -0
4         | -0.50          | 1000
7         | 3.00           | 0.1
NULL      | NULL           | 0.5
NULL      | NULL           | NULL

-- case: a SequenceFile keeps line breaks, and has the delimiters of its SerDe
CREATE TABLE records (s STRING, n ARRAY<INT>) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe'
WITH SERDEPROPERTIES ('field.delim' = ',', 'escape.delim' = '\\') STORED AS SEQUENCEFILE;
INSERT INTO records VALUES ('a,b\nc', array(1, 2)), ('', NULL);
SELECT * FROM records;
----
s:string | n:array
""       | NULL
"a,b\nc" | [1,2]

-- case: a SequenceFile with OpenCSVSerde
CREATE TABLE quoted (a STRING, b STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde' STORED AS SEQUENCEFILE;
INSERT INTO quoted VALUES ('x,y', 'z');
SELECT * FROM quoted;
----
a:string | b:string
x,y      | z

-- case: partitions in different formats
CREATE TABLE mixed (n INT) PARTITIONED BY (k INT) STORED AS RCFILE;
INSERT INTO mixed PARTITION (k = 1) VALUES (1000);
ALTER TABLE mixed SET SERDE 'org.apache.hadoop.hive.serde2.columnar.ColumnarSerDe';
INSERT INTO mixed PARTITION (k = 2) VALUES (2000);
SELECT * FROM mixed;
----
n:int | k:int
1000  | 1
2000  | 2
