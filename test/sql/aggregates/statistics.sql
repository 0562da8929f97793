-- case: moments of ordinary, constant, single, empty and non-finite groups
SELECT k, round(variance(y), 9) AS variance, round(var_pop(y), 9) AS var_pop, round(stddev(y), 9) AS stddev,
  round(stddev_pop(y), 9) AS stddev_pop, round(skewness(y), 9) AS skewness, round(kurtosis(y), 9) AS kurtosis
FROM VALUES (1, 3D, 1D), (1, 5, 2), (1, 11, 4), (1, NULL, 9), (2, 7, 7), (3, 1, 5), (3, 2, 5), (4, 5, 1), (4, 5, 2), (5, NULL, 1),
  (6, double('nan'), 1), (6, 1, 2), (7, 1, double('inf')), (7, 2, 3) AS t(k, y, x) GROUP BY k;
----
k:int | variance:double | var_pop:double | stddev:double | stddev_pop:double | skewness:double | kurtosis:double
1     | 17.333333333    | 11.555555556   | 4.163331999   | 3.399346342       | 0.528004979     | -1.5
2     | NULL            | 0              | NULL          | 0                 | NULL            | NULL
3     | 0.5             | 0.25           | 0.707106781   | 0.5               | 0               | -2
4     | 0               | 0              | 0             | 0                 | NULL            | NULL
5     | NULL            | NULL           | NULL          | NULL              | NULL            | NULL
6     | NaN             | NaN            | NaN           | NaN               | NaN             | NaN
7     | 0.5             | 0.25           | 0.707106781   | 0.5               | 0               | -2

-- case: covariance and correlation
SELECT k, round(covar_pop(y, x), 9) AS covar_pop, round(covar_samp(y, x), 9) AS covar_samp, round(corr(y, x), 9) AS corr
FROM VALUES (1, 3D, 1D), (1, 5, 2), (1, 11, 4), (1, NULL, 9), (2, 7, 7), (3, 1, 5), (3, 2, 5), (4, 5, 1), (4, 5, 2), (5, NULL, 1),
  (6, double('nan'), 1), (6, 1, 2), (7, 1, double('inf')), (7, 2, 3) AS t(k, y, x) GROUP BY k;
----
k:int | covar_pop:double | covar_samp:double | corr:double
1     | 4.222222222      | 6.333333333       | 0.995870595
2     | 0                | NULL              | NULL
3     | 0                | 0                 | NULL
4     | 0                | 0                 | NULL
5     | NULL             | NULL              | NULL
6     | NaN              | NaN               | NaN
7     | NaN              | NaN               | NaN

-- case: regression
SELECT k, round(regr_slope(y, x), 9) AS regr_slope, round(regr_intercept(y, x), 9) AS regr_intercept, round(regr_r2(y, x), 9) AS regr_r2
FROM VALUES (1, 3D, 1D), (1, 5, 2), (1, 11, 4), (1, NULL, 9), (2, 7, 7), (3, 1, 5), (3, 2, 5), (4, 5, 1), (4, 5, 2), (5, NULL, 1),
  (6, double('nan'), 1), (6, 1, 2), (7, 1, double('inf')), (7, 2, 3) AS t(k, y, x) GROUP BY k;
----
k:int | regr_slope:double | regr_intercept:double | regr_r2:double
1     | 2.714285714       | 0                     | 0.991758242
2     | NULL              | NULL                  | NULL
3     | NULL              | NULL                  | 1
4     | 0                 | 5                     | NULL
5     | NULL              | NULL                  | NULL
6     | NaN               | NaN                   | NaN
7     | NaN               | NaN                   | NaN

-- case: the parts of a regression
SELECT k, regr_count(y, x), round(regr_avgx(y, x), 9) AS regr_avgx, round(regr_avgy(y, x), 9) AS regr_avgy,
  round(regr_sxx(y, x), 9) AS regr_sxx, round(regr_syy(y, x), 9) AS regr_syy, round(regr_sxy(y, x), 9) AS regr_sxy
FROM VALUES (1, 3D, 1D), (1, 5, 2), (1, 11, 4), (1, NULL, 9), (2, 7, 7), (3, 1, 5), (3, 2, 5), (4, 5, 1), (4, 5, 2), (5, NULL, 1),
  (6, double('nan'), 1), (6, 1, 2), (7, 1, double('inf')), (7, 2, 3) AS t(k, y, x) GROUP BY k;
----
k:int | regr_count(y, x):bigint | regr_avgx:double | regr_avgy:double | regr_sxx:double | regr_syy:double | regr_sxy:double
1     | 3                       | 2.333333333      | 6.333333333      | 4.666666667     | 34.666666667    | 12.666666667
2     | 1                       | 7                | 7                | 0               | 0               | 0
3     | 2                       | 5                | 1.5              | 0               | 0.5             | 0
4     | 2                       | 1.5              | 5                | 0.5             | 0               | 0
5     | 0                       | NULL             | NULL             | NULL            | NULL            | NULL
6     | 2                       | 1.5              | NaN              | 0.5             | NaN             | NaN
7     | 2                       | Infinity         | 1.5              | NaN             | 0.5             | NaN

-- case: a large mean does not spoil the moments
SELECT round(variance(n), 4) AS v, round(skewness(n), 4) AS s FROM VALUES (1000000002), (1000000004), (1000000009) AS t(n);
----
v:double | s:double
13       | 0.4703

-- case: the correlation of a constant fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT corr(id, 1) FROM range(3);
----
error DIVIDE_BY_ZERO

-- case: the old setting makes one row NaN
-- set: spark.sql.legacy.statisticalAggregate=true
SELECT stddev(id), skewness(id), covar_samp(id, id), corr(id, id) FROM range(1);
----
stddev(id):double | skewness(id):double | covar_samp(id, id):double | corr(id, id):double
NaN               | NaN                 | NaN                       | NaN

-- case: exact percentiles
SELECT percentile(n, 0.5), percentile(n, array(0, 0.25, 1)), percentile(n, array(0.3, 0.5), f), percentile(n, 0.5, 0), percentile(n, array()), median(n / 2.0) FROM VALUES (10, 2), (20, 0), (40, 1), (75, 3), (NULL, 5) AS t(n, f);
----
percentile(n, 0.5, 1):double | percentile(n, array(0, 0.25, 1), 1):array | percentile(n, array(0.3, 0.5), f):array | percentile(n, 0.5, 0):double | percentile(n, array(), 1):array | median((n / 2.0)):double
30                           | [10.0,17.5,75.0]                         | [25.0,57.5]                             | NULL                         | NULL                            | 15

-- case: percentiles within a group, in both directions
SELECT percentile_cont(0.25) WITHIN GROUP (ORDER BY n DESC), percentile_disc(0.25) WITHIN GROUP (ORDER BY n),
  percentile_disc(0.25) WITHIN GROUP (ORDER BY n DESC) AS a, percentile_disc(0) WITHIN GROUP (ORDER BY n DESC) AS b,
  percentile_cont(0) WITHIN GROUP (ORDER BY n DESC) AS c, percentile_disc(1) WITHIN GROUP (ORDER BY n DESC) AS d
FROM VALUES (10, 2), (20, 0), (40, 1), (75, 3), (NULL, 5) AS t(n, f);
----
percentile_cont(0.25) WITHIN GROUP (ORDER BY n DESC):double | percentile_disc(0.25) WITHIN GROUP (ORDER BY n):double | a:double | b:double | c:double | d:double
48.75                                    | 10                                       | 75       | 75       | 75       | 10

-- case: percentiles of intervals are cut to whole units
SELECT CAST(median(make_ym_interval(0, n)) AS STRING) AS a, CAST(percentile(make_dt_interval(0, n), array(0.5)) AS STRING) AS b FROM VALUES (1), (2) AS t(n);
----
a:string                     | b:string
INTERVAL '0-1' YEAR TO MONTH | [INTERVAL '0 01:30:00' DAY TO SECOND]

-- case: equal neighbours need no interpolation
SELECT percentile(x, array(0.1, 0.3, 0.7, 0.9)) AS p, median(x * double('inf')) AS m FROM VALUES (0.1D), (0.1D), (0.1D), (0.1D) AS t(x);
----
p:array           | m:double
[0.1,0.1,0.1,0.1] | Infinity

-- case: approximate percentiles are values of the input
SELECT percentile_approx(n, array(0, 0.25, 0.26, 1)), approx_percentile(n / 4.0, 0.5) AS d, percentile_approx(date_add(DATE '2021-03-01', n), 0.5) AS day FROM VALUES (10, 2), (20, 0), (40, 1), (75, 3), (NULL, 5) AS t(n, f);
----
percentile_approx(n, array(0, 0.25, 0.26, 1), 10000):array | d:decimal(17,6) | day:date
[10,10,20,75]                            | 5.000000        | 2021-03-21

-- case: a fraction above one
SELECT percentile(id, array(0.5, 1.5)) FROM range(3);
----
error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

-- case: a fraction that is not constant
SELECT percentile_approx(id, id / 10) FROM range(3);
----
error DATATYPE_MISMATCH.NON_FOLDABLE_INPUT
