-- case: squared distances that overflow are NaN
SELECT variance(x) AS v, stddev_pop(x) AS s, covar_pop(x, x) AS c, corr(x, x) AS r, regr_sxx(x, x) AS sxx, regr_sxy(x, x) AS sxy
FROM VALUES (1e300), (2.5D), (-4D) AS t(x);
----
v:double | s:double | c:double | r:double | sxx:double | sxy:double
NaN      | NaN      | NaN      | NaN      | NaN        | NaN

-- case: an infinite value makes a statistic NaN
SELECT var_pop(x) AS v, covar_samp(x, y) AS c, regr_slope(y, x) AS s, regr_syy(x, y) AS syy
FROM VALUES (3D, 1D), (double('-inf'), 2D) AS t(x, y);
----
v:double | c:double | s:double | syy:double
NaN      | NaN      | NaN      | NaN

-- case: a percentile of low accuracy is as rough as Spark's
SELECT percentile_approx(id, array(0.1, 0.3, 0.5, 0.8), 7) AS rough, percentile_approx(id, 0.45, 60) AS finer,
  percentile_approx(IF(id < 0, id, NULL), 0.5, 7) AS none
FROM range(0, 400, 1, 1);
----
rough:array    | finer:bigint | none:bigint
[0,86,156,285] | 178          | NULL

-- case: an approximate percentile passes through a DOUBLE
SELECT percentile_approx(n, 0.5) AS p FROM VALUES (9007199254740993) AS t(n);
----
p:bigint
9007199254740992

-- case: median takes no ordered window
SELECT median(id) OVER (ORDER BY id) FROM range(3);
----
error INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC

-- case: median takes the whole partition as a frame
SELECT median(id) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) AS m FROM range(2);
----
m:double
0.5
0.5

-- case: an untyped NULL is no bitmap
SELECT bitmap_or_agg(NULL);
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: text is a condition for an aggregate in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT count_if(s) AS n, bool_and(s) AS every FROM VALUES ('yes'), ('f') AS t(s);
----
n:bigint | every:boolean
1        | false

-- case: an approximate percentile of microseconds goes through a DOUBLE
SELECT approx_percentile(timestamp_micros(n), 0.5) AS instant, approx_percentile(CAST(timestamp_micros(n) AS timestamp_ntz), array(0.5)) AS wall,
  approx_percentile(timestamp_micros(n) - timestamp_micros(0), 0.5) AS span FROM VALUES (9007199254740993) AS t(n);
----
instant:timestamp          | wall:array                   | span:interval_day_time
2255-06-05 23:47:34.740992 | [2255-06-05 23:47:34.740992] | 104249 23:47:34.740992000
