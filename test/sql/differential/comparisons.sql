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
