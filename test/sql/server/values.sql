-- What each type looks like on the wire.

-- case: whole numbers at the ends of their ranges
SELECT * FROM VALUES (-128Y, -32768S, -2147483648, -9223372036854775808L), (127Y, 32767S, 2147483647, 9223372036854775807L),
  (NULL, NULL, NULL, NULL) AS t(a, b, c, d);
----
a:tinyint | b:smallint | c:int       | d:bigint
-128      | -32768     | -2147483648 | -9223372036854775808
127       | 32767      | 2147483647  | 9223372036854775807
NULL      | NULL       | NULL        | NULL

-- case: a float goes through its shortest text
SELECT 0.1F AS f, 0.1D AS d, double('NaN') AS nan, double('-Infinity') AS low;
----
f:float | d:double | nan:double | low:double
0.1     | 0.1      | NaN        | -Infinity

-- case: strings that look like something else
SELECT * FROM VALUES (''), ('NULL'), (NULL), (' a'), ('a|b'), ('two\nlines'), ('"q"'), ('żółw 🐢') AS t(s);
----
s:string
" a"
""
"\"q\""
"a|b"
"NULL"
"two\nlines"
NULL
żółw 🐢

-- case: binary, boolean, void and decimal
SELECT X'00FF' AS bytes, X'' AS none, true AS yes, NULL AS nothing, 0.00000001BD AS small;
----
bytes:binary | none:binary | yes:boolean | nothing:void | small:decimal(8,8)
0x00ff       | 0x          | true        | NULL         | 0.00000001

-- case: dates, times and intervals
SELECT DATE '2031-02-03' AS d, TIMESTAMP '2031-02-03 04:05:06.70' AS t, TIMESTAMP_NTZ '2031-02-03 04:05:06' AS n,
  INTERVAL 14 MONTHS AS ym, INTERVAL 26 HOURS AS dt;
----
d:date     | t:timestamp           | n:timestamp         | ym:interval_year_month | dt:interval_day_time
2031-02-03 | 2031-02-03 04:05:06.7 | 2031-02-03 04:05:06 | 1-2                    | 1 02:00:00.000000000

-- case: nested values are text
SELECT array(1, NULL) AS a, map('k', 2) AS m, named_struct('x', 'y') AS s;
----
a:array  | m:map   | s:struct
[1,null] | {"k":2} | {"x":"y"}

-- case: no rows
SELECT 1 AS n, 'a' AS s WHERE false;
----
n:int | s:string

-- case: a command answers with one empty column
CREATE TEMPORARY VIEW one AS SELECT 1 AS n;
----
Result:string

-- case: a setting holds for its case
-- set: spark.sql.ansi.enabled=true
SELECT 7 / 0;
----
error DIVIDE_BY_ZERO

-- case: and not for the next
SELECT 7 / 0 AS ratio;
----
ratio:double
NULL
