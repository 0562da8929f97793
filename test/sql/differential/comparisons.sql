-- case: a table of values that overflow
CREATE TABLE extremes USING parquet AS SELECT * FROM VALUES
  (1, 2147483647, 9223372036854775807L, 999.99), (2, -2147483648, -9223372036854775808L, -999.99), (3, 1, 1L, 1.00)
  AS t(id, small, large, price);
----
Result:string

-- case: a sum wraps before it is compared with a constant
SELECT id, small + 1 > 0 AS positive FROM extremes;
----
id:int | positive:boolean
1      | false
2      | false
3      | true

-- case: so does a difference
SELECT id FROM extremes WHERE large - 1 > 0;
----
id:int
1
2

-- case: so does a product
SELECT id FROM extremes WHERE small * 2 = -2;
----
id:int
1

-- case: a sum wraps before it is summed
SELECT sum(small + 1) AS total FROM extremes;
----
total:bigint
-4294967293

-- case: an overflow that gives NULL does so in a comparison
SELECT id, try_add(small, 1) > 0 AS added, TRY_CAST(large AS INT) IN (1, 2) AS listed, TRY_CAST(large AS INT) >= 2 AS narrowed FROM extremes;
----
id:int | added:boolean | listed:boolean | narrowed:boolean
1      | NULL          | NULL           | NULL
2      | false         | NULL           | NULL
3      | true          | true           | false

-- case: a decimal that does not fit passes no filter
SELECT id FROM extremes WHERE CAST(price AS DECIMAL(3, 2)) > 0.5;
----
id:int
3

-- case: nor does an integer that does not fit a decimal
SELECT id FROM extremes WHERE CAST(large AS DECIMAL(10, 0)) > 0;
----
id:int
3

-- case: a later term does not fail where an earlier one settles the result
SELECT text NOT ILIKE ALL ('A%', pattern) AS misses, text = 'ab' OR assert_true(pattern = 'x') IS NULL AS either
FROM VALUES ('ab', '\\7'), ('b', 'x') AS t(text, pattern);
----
misses:boolean | either:boolean
false          | true
true           | true

-- case: in ANSI mode
SET spark.sql.ansi.enabled=true;
----
key:string             | value:string
spark.sql.ansi.enabled | true

-- case: an overflow fails although it is only compared
SELECT id FROM extremes WHERE small + 1 > 0;
----
error ARITHMETIC_OVERFLOW

-- case: a table of nested values
CREATE TABLE nested_bounds USING parquet AS SELECT * FROM VALUES
  (1, array(2), named_struct('x', 2)), (2, array(2, NULL), named_struct('x', NULL)), (3, array(4), named_struct('x', 4)), (4, NULL, NULL)
  AS t(id, list, record);
----
Result:string

-- case: an array between two others
SELECT id FROM nested_bounds WHERE list BETWEEN array(1) AND array(2, 0);
----
id:int
1
2

-- case: an array of an inline table between two others
SELECT id FROM VALUES (1, array(1)), (2, array(5)) AS t(id, list) WHERE list BETWEEN array(1) AND array(2, 0);
----
id:int
1

-- case: a struct between two others
SELECT id FROM nested_bounds WHERE record > named_struct('x', CAST(NULL AS INT)) AND record < named_struct('x', 4);
----
id:int
1

-- case: bounds of an array that reach it through a join
SELECT l.id, r.id FROM nested_bounds l JOIN nested_bounds r ON l.list < r.list WHERE l.list >= array(2) AND r.list <= array(3);
----
id:int | id:int
1      | 2

-- case: an array with a NULL equals one constant and not another
SELECT id FROM nested_bounds WHERE list = array(2, NULL) AND list <> array(2, 1) AND list >= array(2, NULL);
----
id:int
2

-- case: a correlated bound of an array
SELECT id, (SELECT count(*) FROM nested_bounds r WHERE r.list < l.list AND r.list >= array(2)) AS n FROM nested_bounds l;
----
id:int | n:bigint
1      | 0
2      | 1
3      | 2
4      | 0

-- case: a table of long intervals
CREATE TABLE long_intervals USING parquet AS SELECT id, make_ym_interval(years) AS span FROM VALUES (1, 178956970), (2, 1) AS t(id, years);
----
Result:string

-- case: a product of an interval overflows before it is compared
SELECT id, try_multiply(span, 65536) = INTERVAL '0-1' YEAR TO MONTH AS same FROM long_intervals;
----
id:int | same:boolean
1      | NULL
2      | false

-- case: so does a sum of intervals
SELECT id FROM long_intervals WHERE try_add(span, INTERVAL '1-0' YEAR TO MONTH) > INTERVAL '1-0' YEAR TO MONTH;
----
id:int
2

-- case: and a product by a BIGINT
SELECT id FROM long_intervals WHERE try_multiply(span, 2L) > INTERVAL '1-0' YEAR TO MONTH;
----
id:int
2
