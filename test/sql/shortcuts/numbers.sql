-- case: format_number of a DOUBLE near ties, zero and the limits
SELECT n,
  format_number(v, 0) AS a,
  format_number(v, 2) AS b,
  format_number(v, 9) AS c,
  format_number(CAST(v AS FLOAT), 3) AS d
FROM VALUES
  (1, NULL),
  (2, double('0')),
  (3, double('-0.0')),
  (4, double('-0.001')),
  (5, double('0.125')),
  (6, double('0.375')),
  (7, double('2.5')),
  (8, double('1.005')),
  (9, double('2.675')),
  (10, double('999.996')),
  (11, double('-1234567.891')),
  (12, double('99999999999.994')),
  (13, double('1e15')),
  (14, double('NaN')),
  (15, double('-Infinity')) AS t(n, v);
----
n:int | a:string              | b:string                 | c:string                        | d:string
1     | NULL                  | NULL                     | NULL                            | NULL
2     | 0                     | 0.00                     | 0.000000000                     | 0.000
3     | -0                    | -0.00                    | -0.000000000                    | -0.000
4     | -0                    | -0.00                    | -0.001000000                    | -0.001
5     | 0                     | 0.12                     | 0.125000000                     | 0.125
6     | 0                     | 0.38                     | 0.375000000                     | 0.375
7     | 2                     | 2.50                     | 2.500000000                     | 2.500
8     | 1                     | 1.00                     | 1.005000000                     | 1.005
9     | 3                     | 2.67                     | 2.675000000                     | 2.675
10    | 1,000                 | 1,000.00                 | 999.996000000                   | 999.996
11    | -1,234,568            | -1,234,567.89            | -1,234,567.891000000            | -1,234,567.875
12    | 100,000,000,000       | 99,999,999,999.99        | 99,999,999,999.994000000        | 99,999,997,952.000
13    | 1,000,000,000,000,000 | 1,000,000,000,000,000.00 | 1,000,000,000,000,000.000000000 | 999,999,986,991,104.000
14    | NaN                   | NaN                      | NaN                             | NaN
15    | -∞                    | -∞                       | -∞                              | -∞

-- case: format_number and round of wide decimals
SELECT n,
  format_number(v, 2) AS a,
  format_number(CAST(v AS BIGINT), 1) AS b,
  round(v, 2) AS c,
  round(v) AS d
FROM VALUES
  (1, NULL),
  (2, CAST(0 AS DECIMAL(30, 13))),
  (3, CAST(0.125 AS DECIMAL(30, 13))),
  (4, CAST(-0.135 AS DECIMAL(30, 13))),
  (5, CAST(0.1250000000001 AS DECIMAL(30, 13))),
  (6, CAST(89999.9999999999999 AS DECIMAL(30, 13))),
  (7, CAST(-99999.9999999999999 AS DECIMAL(30, 13))),
  (8, CAST(12345678901234567.895 AS DECIMAL(30, 13))) AS t(n, v);
----
n:int | a:string                  | b:string                 | c:decimal(20,2)      | d:decimal(18,0)
1     | NULL                      | NULL                     | NULL                 | NULL
2     | 0.00                      | 0.0                      | 0.00                 | 0
3     | 0.12                      | 0.0                      | 0.13                 | 0
4     | -0.14                     | 0.0                      | -0.14                | 0
5     | 0.13                      | 0.0                      | 0.13                 | 0
6     | 90,000.00                 | 89,999.0                 | 90000.00             | 90000
7     | -100,000.00               | -99,999.0                | -100000.00           | -100000
8     | 12,345,678,901,234,567.90 | 12,345,678,901,234,567.0 | 12345678901234567.90 | 12345678901234568
