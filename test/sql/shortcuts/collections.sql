-- case: maps with constant keys
SELECT n,
  map('b', v, 'a', 'x') AS a,
  map_keys(map('b c', n, 'it\'s', n)) AS b,
  map('a', n, 'A', 2) AS c,
  map('', v) AS d,
  map('k', n * 1.5, 'l', NULL)['k'] AS e
FROM VALUES
  (1, NULL),
  (2, 'x') AS t(n, v);
----
n:int | a:map              | b:array        | c:map         | d:map     | e:decimal(13,1)
1     | {"a":"x","b":null} | ["b c","it's"] | {"A":2,"a":1} | {"":null} | 1.5
2     | {"a":"x","b":"x"}  | ["b c","it's"] | {"A":2,"a":2} | {"":"x"}  | 3.0

-- case: folds whose state has the type of the elements
SELECT n,
  aggregate(v, 0, (s, x) -> s + x) AS a,
  aggregate(v, CAST(NULL AS INT), (s, x) -> coalesce(s, 0) * 10 + coalesce(x, n)) AS b,
  aggregate(v, n, (s, x) -> x, s -> -s) AS c
FROM VALUES
  (1, NULL),
  (2, array()),
  (3, array(1, 2, 3)),
  (4, array(1, NULL)),
  (5, array(2147483647, 1)) AS t(n, v);
----
n:int | a:int       | b:int | c:int
1     | NULL        | NULL  | NULL
2     | 0           | NULL  | -2
3     | 6           | 123   | -3
4     | NULL        | 14    | NULL
5     | -2147483648 | -9    | -1

-- case: arrays as text
SELECT n, string(s) AS s, string(i) AS i, string(b) AS b FROM VALUES
  (1, NULL, NULL, NULL),
  (2, array(), array(), array()),
  (3, array(NULL), array(NULL, -1L), array(true, NULL, false)),
  (4, array('', 'a, b', "it's"), array(-9223372036854775808L), array(false)) AS t(n, s, i, b);
----
n:int | s:string       | i:string               | b:string
1     | NULL           | NULL                   | NULL
2     | []             | []                     | []
3     | [null]         | [null, -1]             | [true, null, false]
4     | [, a, b, it's] | [-9223372036854775808] | [false]
