-- case: ranks with ties and NULLs
SELECT n, rank() OVER w, dense_rank() OVER w AS dense, percent_rank() OVER w AS share, cume_dist() OVER w
FROM VALUES (NULL), (5), (5), (8) AS t(n) WINDOW w AS (ORDER BY n);
----
n:int | RANK() OVER (ORDER BY n ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):int | dense:int | share:double       | cume_dist() OVER (ORDER BY n ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):double
5     | 2                                        | 2         | 0.3333333333333333 | 0.75
5     | 2                                        | 2         | 0.3333333333333333 | 0.75
8     | 4                                        | 3         | 1                  | 1
NULL  | 1                                        | 1         | 0                  | 0.25

-- case: earlier buckets are the larger ones
SELECT n, row_number() OVER w AS place, ntile(3) OVER w AS three, ntile(9) OVER w AS nine FROM VALUES (1, 'a'), (2, NULL), (3, NULL), (4, 'd'), (5, NULL) AS t(n, s) WINDOW w AS (ORDER BY n);
----
n:int | place:int | three:int | nine:int
1     | 1         | 1         | 1
2     | 2         | 1         | 2
3     | 3         | 2         | 3
4     | 4         | 2         | 4
5     | 5         | 3         | 5

-- case: lag and lead
SELECT n, lag(s) OVER w, lead(s, 2, 'end') OVER w AS a, lag(n, -1, n * 10) OVER w AS b, lag(s, 0) OVER w AS c, lead(n, 1, '7') OVER w AS d FROM VALUES (1, 'a'), (2, NULL), (3, NULL), (4, 'd'), (5, NULL) AS t(n, s) WINDOW w AS (ORDER BY n);
----
n:int | lag(s, 1, NULL) OVER (ORDER BY n ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING):string | a:string | b:int | c:string | d:int
1     | NULL                                     | NULL     | 2     | a        | 2
2     | a                                        | d        | 3     | NULL     | 3
3     | NULL                                     | NULL     | 4     | NULL     | 4
4     | NULL                                     | end      | 5     | d        | 5
5     | d                                        | end      | 50    | NULL     | 7

-- case: IGNORE NULLS
SELECT n, lag(s) IGNORE NULLS OVER w AS a, lead(s, 1, '-') IGNORE NULLS OVER w AS b, nth_value(s, 2) IGNORE NULLS OVER w AS c,
  last(s, true) OVER w AS d, first_value(s) IGNORE NULLS OVER (ORDER BY n ROWS BETWEEN CURRENT ROW AND 1 FOLLOWING) AS e, lag(s, 0) IGNORE NULLS OVER w AS f
FROM VALUES (1, 'a'), (2, NULL), (3, NULL), (4, 'd'), (5, NULL) AS t(n, s) WINDOW w AS (ORDER BY n);
----
n:int | a:string | b:string | c:string | d:string | e:string | f:string
1     | NULL     | d        | NULL     | a        | a        | a
2     | a        | d        | NULL     | a        | NULL     | NULL
3     | a        | d        | NULL     | a        | d        | NULL
4     | a        | -        | d        | d        | d        | d
5     | d        | -        | d        | d        | NULL     | NULL

-- case: aggregates of every sort work over a frame
SELECT n, avg(n * 1.5) OVER w AS a, collect_list(s) OVER w AS b, size(collect_set(s)  OVER w) AS c, median(n) OVER () AS d, max(array(s)) OVER w AS e,
  round(stddev(n) OVER w, 6) AS f, round(kurtosis(n) OVER w, 6) AS g, max_by(n, s) OVER w AS h, round(corr(n, n * n) OVER w, 6) AS i, count(n, s) OVER w AS j
FROM VALUES (1, 'a'), (2, NULL), (3, NULL), (4, 'd'), (5, NULL) AS t(n, s) WINDOW w AS (ORDER BY n);
----
n:int | a:decimal(17,5) | b:array   | c:int | d:double | e:array | f:double | g:double | h:int | i:double | j:bigint
1     | 1.50000         | ["a"]     | 1     | 3        | ["a"]   | NULL     | NULL     | 1     | NULL     | 1
2     | 2.25000         | ["a"]     | 1     | 3        | ["a"]   | 0.707107 | -2       | 1     | 1        | 1
3     | 3.00000         | ["a"]     | 1     | 3        | ["a"]   | 1        | -1.5     | 1     | 0.989743 | 1
4     | 3.75000         | ["a","d"] | 2     | 3        | ["d"]   | 1.290994 | -1.36    | 4     | 0.984374 | 2
5     | 4.50000         | ["a","d"] | 2     | 3        | ["d"]   | 1.581139 | -1.3     | 4     | 0.981105 | 2

-- case: no buckets
SELECT ntile(0) OVER (ORDER BY id) FROM range(2);
----
error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

-- case: an offset that is not constant
SELECT lag(id, CAST(id AS INT)) OVER (ORDER BY id) FROM range(2);
----
error DATATYPE_MISMATCH.NON_FOLDABLE_INPUT
