-- case: the fields of the last date
SELECT year(last) AS y, month(last) AS m, day(last) AS d, weekofyear(last) AS w, dayofweek(last) AS dow, extract(YEAROFWEEK FROM last) AS iso
FROM (SELECT date_from_unix_date(2147483647) AS last);
----
y:int   | m:int | d:int | w:int | dow:int | iso:int
5881580 | 7     | 11    | 28    | 6       | 5881580

-- case: the fields of the first and last dates, when they are computed
SELECT days, year(date_from_unix_date(days)) AS y, dayofyear(date_from_unix_date(days)) AS doy, weekofyear(date_from_unix_date(days)) AS w
FROM VALUES (2147483647), (-2147483647), (-2147483648), (0), (NULL) AS t(days);
----
days:int    | y:int    | doy:int | w:int
-2147483647 | -5877641 | 175     | 26
-2147483648 | -5877641 | 174     | 26
0           | 1970     | 1       | 1
2147483647  | 5881580  | 193     | 28
NULL        | NULL     | NULL    | NULL

-- case: arithmetic on the last timestamp
SELECT CAST(CAST(9223372036854775807 AS TIMESTAMP) - INTERVAL 1 DAY AS STRING) AS earlier;
----
earlier:string
+294247-01-09 04:00:54.775807

-- case: a table of the last date and timestamp
CREATE TABLE ends USING parquet AS SELECT date_from_unix_date(2147483647) AS day, timestamp_micros(9223372036854775807) AS time;
----
Result:string

-- case: they are read back whole
SELECT unix_date(day) AS days, month(day) AS m, CAST(date_sub(day, 5) AS STRING) AS earlier, unix_micros(time) AS micros, hour(time) AS h, year(time) AS y FROM ends;
----
days:int   | m:int | earlier:string | micros:bigint       | h:int | y:int
2147483647 | 7     | +5881580-07-06 | 9223372036854775807 | 4     | 294247

-- case: the last date in ORC
CREATE TABLE early USING orc AS SELECT array(date_from_unix_date(2147483647)) AS days;
CREATE TABLE late USING orc AS SELECT date_from_unix_date(if(id < 40000, 40, 2147483647)) AS day FROM range(0, 40001, 1, 1);
SELECT month(days[0]) AS m FROM early;
----
m:int
7

-- case: the last date, in a late row
SELECT max(year(day)) AS y FROM late;
----
y:int
5881580

-- case: the last date and timestamp in the cache
CACHE TABLE ends;
SELECT month(day) AS m, hour(time) AS h FROM ends;
----
m:int | h:int
7     | 4
