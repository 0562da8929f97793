-- case: offsets in text
-- set: spark.sql.session.timeZone=America/New_York
-- set: spark.sql.legacy.timeParserPolicy=CORRECTED
SELECT n,
  CAST(v AS TIMESTAMP) AS a,
  CAST(v AS TIMESTAMP_NTZ) AS b,
  try_to_timestamp(v, "yyyy-MM-dd'T'HH:mm:ss.SSSXXX") AS c,
  try_to_timestamp(v, "yyyy-MM-dd'T'HH:mm:ss.SSSXX") AS d,
  try_to_timestamp(v, "yyyy-MM-dd'T'HH:mm:ss.SSSX") AS e,
  try_to_timestamp(v, "yyyy-MM-dd'T'HH:mm:ss.SSSZ") AS f,
  try_to_timestamp(v, "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'") AS g
FROM VALUES
  (1, NULL),
  (2, '2024-02-29T10:00:00.120+02:00'),
  (3, '2024-02-29T10:00:00.120-00:30'),
  (4, '2024-02-29T10:00:00.120Z'),
  (5, '2024-02-29T10:00:00.120z'),
  (6, '2024-02-29T10:00:00.120+0530'),
  (7, '2024-02-29T10:00:00.120+05'),
  (8, '2024-02-29T10:00:00.120+18:00'),
  (9, '2024-02-29T10:00:00.120+18:01'),
  (10, '2024-02-29T10:00:00.120+02:60'),
  (11, '2024-02-29T10:00:00.120'),
  (12, '2023-02-29T10:00:00.120+02:00'),
  (13, '1000-01-01T00:00:00.001+14:00') AS t(n, v);
----
n:int | a:timestamp             | b:timestamp             | c:timestamp             | d:timestamp            | e:timestamp            | f:timestamp            | g:timestamp
1     | NULL                    | NULL                    | NULL                    | NULL                   | NULL                   | NULL                   | NULL
2     | 2024-02-29 03:00:00.12  | 2024-02-29 10:00:00.12  | 2024-02-29 03:00:00.12  | NULL                   | NULL                   | NULL                   | NULL
3     | 2024-02-29 05:30:00.12  | 2024-02-29 10:00:00.12  | 2024-02-29 05:30:00.12  | NULL                   | NULL                   | NULL                   | NULL
4     | 2024-02-29 05:00:00.12  | 2024-02-29 10:00:00.12  | 2024-02-29 05:00:00.12  | 2024-02-29 05:00:00.12 | 2024-02-29 05:00:00.12 | NULL                   | 2024-02-29 10:00:00.12
5     | NULL                    | NULL                    | 2024-02-29 05:00:00.12  | 2024-02-29 05:00:00.12 | 2024-02-29 05:00:00.12 | NULL                   | 2024-02-29 10:00:00.12
6     | 2024-02-28 23:30:00.12  | 2024-02-29 10:00:00.12  | NULL                    | 2024-02-28 23:30:00.12 | 2024-02-28 23:30:00.12 | 2024-02-28 23:30:00.12 | NULL
7     | 2024-02-29 00:00:00.12  | 2024-02-29 10:00:00.12  | NULL                    | NULL                   | 2024-02-29 00:00:00.12 | NULL                   | NULL
8     | 2024-02-28 11:00:00.12  | 2024-02-29 10:00:00.12  | 2024-02-28 11:00:00.12  | NULL                   | NULL                   | NULL                   | NULL
9     | NULL                    | NULL                    | NULL                    | NULL                   | NULL                   | NULL                   | NULL
10    | NULL                    | NULL                    | NULL                    | NULL                   | NULL                   | NULL                   | NULL
11    | 2024-02-29 10:00:00.12  | 2024-02-29 10:00:00.12  | NULL                    | NULL                   | NULL                   | NULL                   | NULL
12    | NULL                    | NULL                    | NULL                    | NULL                   | NULL                   | NULL                   | NULL
13    | 0999-12-31 05:03:58.001 | 1000-01-01 00:00:00.001 | 0999-12-31 05:03:58.001 | NULL                   | NULL                   | NULL                   | NULL

-- case: moving the wall clock in America/New_York
-- set: spark.sql.session.timeZone=America/New_York
SELECT n,
  unix_micros(v + INTERVAL 1 DAY) AS a,
  unix_micros(v - INTERVAL 1 MONTH) AS b,
  unix_micros(date_trunc('HOUR', v)) AS c,
  unix_micros(date_trunc('DAY', v)) AS d,
  months_between(v, DATE '2018-11-04') AS e
FROM VALUES
  (1, NULL),
  (2, TIMESTAMP '2024-03-09 07:30:00Z'),
  (3, TIMESTAMP '2024-03-10 20:00:00Z'),
  (4, TIMESTAMP '2024-11-02 05:30:00Z'),
  (5, TIMESTAMP '2024-11-03 05:30:00Z'),
  (6, TIMESTAMP '2024-11-03 06:30:00Z'),
  (7, TIMESTAMP '2024-12-03 06:30:00Z'),
  (8, TIMESTAMP '1969-12-31 23:59:59.999999Z'),
  (9, TIMESTAMP '1800-01-01 00:00:00Z'),
  (10, TIMESTAMP '9999-12-30 00:00:00Z') AS t(n, v);
----
n:int | a:bigint           | b:bigint           | c:bigint           | d:bigint           | e:double
1     | NULL               | NULL               | NULL               | NULL               | NULL
2     | 1710055800000000   | 1707463800000000   | 1709967600000000   | 1709960400000000   | 64.16465054
3     | 1710187200000000   | 1707598800000000   | 1710100800000000   | 1710046800000000   | 64.21370968
4     | 1730611800000000   | 1727847000000000   | 1730523600000000   | 1730520000000000   | 71.9375
5     | 1730701800000000   | 1727933400000000   | 1730610000000000   | 1730606400000000   | 71.96975806
6     | 1730701800000000   | 1727933400000000   | 1730613600000000   | 1730606400000000   | 71.97110215
7     | 1733293800000000   | 1730615400000000   | 1733205600000000   | 1733202000000000   | 72.96975806
8     | 86399999999        | -2678400000001     | -3600000000        | -68400000000       | -586.103495
9     | -5364576000000000  | -5367340800000000  | -5364662638000000  | -5364731038000000  | -2626.10340576
10    | 253402214400000000 | 253399536000000000 | 253402128000000000 | 253402059600000000 | 95773.83198925

-- case: moving the wall clock in America/Sao_Paulo
-- set: spark.sql.session.timeZone=America/Sao_Paulo
SELECT n,
  unix_micros(v + INTERVAL 1 DAY) AS a,
  unix_micros(v - INTERVAL 1 MONTH) AS b,
  unix_micros(date_trunc('HOUR', v)) AS c,
  unix_micros(date_trunc('DAY', v)) AS d,
  months_between(v, DATE '2018-11-04') AS e
FROM VALUES
  (1, NULL),
  (2, TIMESTAMP '2018-11-03 03:30:00Z'),
  (3, TIMESTAMP '2018-11-04 15:00:00Z'),
  (4, TIMESTAMP '2018-02-18 02:30:00Z'),
  (5, TIMESTAMP '1969-12-31 23:59:59.999999Z'),
  (6, TIMESTAMP '1800-01-01 00:00:00Z'),
  (7, TIMESTAMP '9999-12-30 00:00:00Z') AS t(n, v);
----
n:int | a:bigint           | b:bigint           | c:bigint           | d:bigint           | e:double
1     | NULL               | NULL               | NULL               | NULL               | NULL
2     | 1541302200000000   | 1538537400000000   | 1541214000000000   | 1541214000000000   | -0.03158602
3     | 1541430000000000   | 1538668800000000   | 1541343600000000   | 1541300400000000   | 0
4     | 1519007400000000   | 1516239000000000   | 1518919200000000   | 1518832800000000   | -8.54771505
5     | 86399999999        | -2678400000001     | -3600000000        | -75600000000       | -586.10080682
6     | -5364576000000000  | -5367340800000000  | -5364665612000000  | -5364737612000000  | -2626.10095131
7     | 253402214400000000 | 253399536000000000 | 253402128000000000 | 253402052400000000 | 95773.83467742

-- case: a date as a timestamp in America/New_York
-- set: spark.sql.session.timeZone=America/New_York
SELECT n,
  date_format(v, 'yyyy-MM-dd HH:mm') AS a,
  months_between(v, DATE '2011-01-31') AS b,
  months_between(TIMESTAMP '2020-03-08 12:00:00Z', v, false) AS c
FROM VALUES
  (1, NULL),
  (2, DATE '2018-11-04'),
  (3, DATE '2011-12-30'),
  (4, DATE '2024-02-29'),
  (5, DATE '1969-12-31'),
  (6, DATE '2050-01-01') AS t(n, v);
----
n:int | a:string         | b:double     | c:double
1     | NULL             | NULL         | NULL
2     | 2018-11-04 00:00 | 93.12903226  | 16.138440860215052
3     | 2011-12-30 00:00 | 10.96774194  | 98.2997311827957
4     | 2024-02-29 00:00 | 157          | -47.668010752688176
5     | 1969-12-31 00:00 | -493         | 602.2674731182796
6     | 2050-01-01 00:00 | 467.03225806 | -357.76478494623655

-- case: a date as a timestamp in America/Sao_Paulo
-- set: spark.sql.session.timeZone=America/Sao_Paulo
SELECT n,
  date_format(v, 'yyyy-MM-dd HH:mm') AS a,
  months_between(v, DATE '2011-01-31') AS b,
  months_between(TIMESTAMP '2020-03-08 12:00:00Z', v, false) AS c
FROM VALUES
  (1, NULL),
  (2, DATE '2018-11-04'),
  (3, DATE '2011-12-30'),
  (4, DATE '2024-02-29'),
  (5, DATE '1969-12-31'),
  (6, DATE '2050-01-01') AS t(n, v);
----
n:int | a:string         | b:double     | c:double
1     | NULL             | NULL         | NULL
2     | 2018-11-04 01:00 | 93.12903226  | 16.141129032258064
3     | 2011-12-30 00:00 | 10.96774194  | 98.3024193548387
4     | 2024-02-29 00:00 | 157          | -47.66532258064516
5     | 1969-12-31 00:00 | -493         | 602.2701612903226
6     | 2050-01-01 00:00 | 467.03225806 | -357.76209677419354

-- case: a date as a timestamp in Pacific/Apia
-- set: spark.sql.session.timeZone=Pacific/Apia
SELECT n,
  date_format(v, 'yyyy-MM-dd HH:mm') AS a,
  months_between(v, DATE '2011-01-31') AS b,
  months_between(TIMESTAMP '2020-03-08 12:00:00Z', v, false) AS c
FROM VALUES
  (1, NULL),
  (2, DATE '2018-11-04'),
  (3, DATE '2011-12-30'),
  (4, DATE '2024-02-29'),
  (5, DATE '1969-12-31'),
  (6, DATE '2050-01-01') AS t(n, v);
----
n:int | a:string         | b:double     | c:double
1     | NULL             | NULL         | NULL
2     | 2018-11-04 00:00 | 93.12903226  | 16.163978494623656
3     | 2011-12-31 00:00 | 11           | 98.29301075268818
4     | 2024-02-29 00:00 | 157          | -47.64247311827957
5     | 1969-12-31 00:00 | -493         | 602.2930107526881
6     | 2050-01-01 00:00 | 467.03225806 | -357.73924731182797
