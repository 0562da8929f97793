-- case: a class of characters is replaced byte by byte
SELECT n,
  regexp_replace(v, '[^0-9]', '') AS a,
  regexp_replace(v, '[^a-z]', '_') AS b,
  regexp_replace(v, '[^a-z]+', '_') AS c,
  regexp_replace(v, '\\s+', ' ') AS d,
  regexp_replace(v, '[^é]', '-') AS e,
  regexp_replace(v, '\\d+?', '#') AS f,
  regexp_replace(v, '\\d', 'é') AS g
FROM VALUES
  (1, NULL),
  (2, ''),
  (3, 'a'),
  (4, '  two  words '),
  (5, '(555) 12-34'),
  (6, 'é1 😀2x'),
  (7, 'o\'NEIL @[z{ mc`a'),
  (8, 'a==b=c'),
  (9, '==='),
  (10, 'tab\t\n 9') AS t(n, v);
----
n:int | a:string | b:string         | c:string    | d:string         | e:string           | f:string         | g:string
1     | NULL     | NULL             | NULL        | NULL             | NULL               | NULL             | NULL
2     | ""       | ""               | ""          | ""               | ""                 | ""               | ""
3     | ""       | a                | a           | a                | -                  | a                | a
4     | ""       | __two__words_    | _two_words_ | " two words "    | "-------------"    | "  two  words "  | "  two  words "
5     | 5551234  | ___________      | _           | (555) 12-34      | "-----------"      | (###) ##-##      | (ééé) éé-éé
6     | 12       | _____x           | _x          | é1 😀2x          | é-----             | é# 😀#x          | éé 😀éx
7     | ""       | o________z__mc_a | o_z_mc_a    | o'NEIL @[z{ mc`a | "----------------" | o'NEIL @[z{ mc`a | o'NEIL @[z{ mc`a
8     | ""       | a__b_c           | a_b_c       | a==b=c           | "------"           | a==b=c           | a==b=c
9     | ""       | ___              | _           | ===              | "---"              | ===              | ===
10    | 9        | tab____          | tab_        | tab 9            | "-------"          | "tab\t\n #"      | "tab\t\n é"

-- case: a class of characters splits
SELECT n,
  split(v, '\\s+') AS a,
  split(v, '[^a-z]') AS b,
  split(v, '[$=]+') AS c,
  split(v, '==', 2) AS d,
  split(v, '😀', 2) AS e
FROM VALUES
  (1, NULL),
  (2, ''),
  (3, 'a'),
  (4, '  two  words '),
  (5, '(555) 12-34'),
  (6, 'é1 😀2x'),
  (7, 'o\'NEIL @[z{ mc`a'),
  (8, 'a==b=c'),
  (9, '==='),
  (10, 'tab\t\n 9') AS t(n, v);
----
n:int | a:array                  | b:array                                  | c:array              | d:array              | e:array
1     | NULL                     | NULL                                     | NULL                 | NULL                 | NULL
2     | [""]                     | [""]                                     | [""]                 | [""]                 | [""]
3     | ["a"]                    | ["a"]                                    | ["a"]                | ["a"]                | ["a"]
4     | ["","two","words",""]    | ["","","two","","words",""]              | ["  two  words "]    | ["  two  words "]    | ["  two  words "]
5     | ["(555)","12-34"]        | ["","","","","","","","","","","",""]    | ["(555) 12-34"]      | ["(555) 12-34"]      | ["(555) 12-34"]
6     | ["é1","😀2x"]            | ["","","","","","x"]                     | ["é1 😀2x"]          | ["é1 😀2x"]          | ["é1 ","2x"]
7     | ["o'NEIL","@[z{","mc`a"] | ["o","","","","","","","","z","","mc","a"] | ["o'NEIL @[z{ mc`a"] | ["o'NEIL @[z{ mc`a"] | ["o'NEIL @[z{ mc`a"]
8     | ["a==b=c"]               | ["a","","b","c"]                         | ["a","b","c"]        | ["a","b=c"]          | ["a==b=c"]
9     | ["==="]                  | ["","","",""]                            | ["",""]              | ["","="]             | ["==="]
10    | ["tab","9"]              | ["tab","","","",""]                      | "[\"tab\t\n 9\"]"    | "[\"tab\t\n 9\"]"    | "[\"tab\t\n 9\"]"

-- case: capitals and outer parts
SELECT n,
  initcap(v) AS a,
  substring_index(v, ' ', 1) AS b,
  substring_index(v, ' ', -1) AS c,
  substring_index(v, '=b', -1) AS d
FROM VALUES
  (1, NULL),
  (2, ''),
  (3, 'a'),
  (4, '  two  words '),
  (5, '(555) 12-34'),
  (6, 'é1 😀2x'),
  (7, 'o\'NEIL @[z{ mc`a'),
  (8, 'a==b=c'),
  (9, '==='),
  (10, 'tab\t\n 9') AS t(n, v);
----
n:int | a:string         | b:string  | c:string | d:string
1     | NULL             | NULL      | NULL     | NULL
2     | ""               | ""        | ""       | ""
3     | A                | a         | a        | a
4     | "  Two  Words "  | ""        | ""       | "  two  words "
5     | (555) 12-34      | (555)     | 12-34    | (555) 12-34
6     | É1 😀2x          | é1        | 😀2x     | é1 😀2x
7     | O'neil @[z{ Mc`a | o'NEIL    | mc`a     | o'NEIL @[z{ mc`a
8     | A==b=c           | a==b=c    | a==b=c   | =c
9     | ===              | ===       | ===      | ===
10    | "Tab\t\n 9"      | "tab\t\n" | 9        | "tab\t\n 9"

-- case: hashes of raw columns
SELECT n,
  hash(v) AS a,
  hash(n, v, CAST(-n AS BIGINT), date_add(DATE '1969-12-29', n), timestamp_seconds(n)) AS b,
  xxhash64(v, n, CAST(v AS BINARY)) AS c,
  crc32(v) AS d,
  hash(v, 1) AS e
FROM VALUES
  (1, NULL),
  (2, ''),
  (3, 'a'),
  (4, '  two  words '),
  (5, '(555) 12-34'),
  (6, 'é1 😀2x'),
  (7, 'o\'NEIL @[z{ mc`a'),
  (8, 'a==b=c'),
  (9, '==='),
  (10, 'tab\t\n 9') AS t(n, v);
----
n:int | a:int       | b:int      | c:bigint             | d:bigint   | e:int
1     | 42          | 1885810645 | -6698625589789238999 | NULL       | -559580957
2     | 142593372   | 1970737940 | -6881868494216936537 | 0          | 990749207
3     | 1485273170  | 360480645  | 4526050693341237816  | 3904355907 | 532252686
4     | -1883757250 | 2086887071 | 2397027920899072183  | 4153778259 | -186120925
5     | 632932909   | 2031683835 | 5855836670858611066  | 237621973  | -1491409990
6     | -666685589  | 1480969477 | -3815865379059967775 | 3530839408 | -1279450104
7     | -960555746  | 202755304  | -7859182650273050699 | 3202794502 | -2008279274
8     | 1709127124  | 261920202  | -2941883429573700777 | 3701097989 | -795749389
9     | 1669803491  | -738069190 | 5368845764018634365  | 3782388606 | 533308461
10    | -528519495  | -826778137 | -6592832670542797318 | 521123170  | -1698369510

-- case: the bases 2, 10 and 16
SELECT n,
  conv(v, 16, 10) AS a,
  conv(v, 10, 16) AS b,
  conv(v, 2, 16) AS c,
  conv(v, 16, 2) AS d,
  conv(v, 10, 10) AS e
FROM VALUES
  (1, NULL),
  (2, ''),
  (3, '0'),
  (4, '000'),
  (5, '101'),
  (6, 'ffffffffffffffff'),
  (7, '1ffffffffffffffff'),
  (8, '9999999999999999999'),
  (9, '99999999999999999999'),
  (10, '-1'),
  (11, ' 1F'),
  (12, '0x1f'),
  (13, '1_0'),
  (14, '1e3') AS t(n, v);
----
n:int | a:string             | b:string         | c:string         | d:string                                 | e:string
1     | NULL                 | NULL             | NULL             | NULL                                     | NULL
2     | NULL                 | NULL             | NULL             | NULL                                     | NULL
3     | 0                    | 0                | 0                | 0                                        | 0
4     | 0                    | 0                | 0                | 0                                        | 0
5     | 257                  | 65               | 5                | 100000001                                | 101
6     | 18446744073709551615 | 0                | 0                | 1111111111111111111111111111111111111111111111111111111111111111 | 0
7     | 18446744073709551615 | 1                | 1                | 1111111111111111111111111111111111111111111111111111111111111111 | 1
8     | 18446744073709551615 | 8AC7230489E7FFFF | 0                | 1111111111111111111111111111111111111111111111111111111111111111 | 9999999999999999999
9     | 18446744073709551615 | FFFFFFFFFFFFFFFF | 0                | 1111111111111111111111111111111111111111111111111111111111111111 | 18446744073709551615
10    | 18446744073709551615 | FFFFFFFFFFFFFFFF | FFFFFFFFFFFFFFFF | 1111111111111111111111111111111111111111111111111111111111111111 | 18446744073709551615
11    | 31                   | 1                | 1                | 11111                                    | 1
12    | 0                    | 0                | 0                | 0                                        | 0
13    | 1                    | 1                | 1                | 1                                        | 1
14    | 483                  | 1                | 1                | 111100011                                | 1

-- case: a group after a plain start
SELECT n,
  regexp_extract(v, 'id=(\\d+)') AS a,
  regexp_extract(v, 'id=(.*)$') AS b,
  regexp_extract(v, 'aa(b|$)') AS c,
  regexp_extract(v, 'd\\b(.)') AS d,
  regexp_extract(v, 'é(x)?(.*?);', 2) AS e,
  regexp_extract(v, '=(1)|(2)', 2) AS f
FROM VALUES
  (1, NULL), (2, ''), (3, 'id='), (4, 'an id=12;'), (5, 'id=x id=7'), (6, 'aaab'), (7, 'éxé;2=1'), (8, 'éy;z;'),
  (9, 'id=1\n') AS t(n, v);
----
n:int | a:string | b:string | c:string | d:string | e:string | f:string
1     | NULL     | NULL     | NULL     | NULL     | NULL     | NULL
2     | ""       | ""       | ""       | ""       | ""       | ""
3     | ""       | ""       | ""       | =        | ""       | ""
4     | 12       | 12;      | ""       | =        | ""       | ""
5     | 7        | x id=7   | ""       | =        | ""       | ""
6     | ""       | ""       | b        | ""       | ""       | ""
7     | ""       | ""       | ""       | ""       | é        | 2
8     | ""       | ""       | ""       | ""       | y        | ""
9     | 1        | 1        | ""       | =        | ""       | ""
