-- case: substring at every kind of position
SELECT p, n, substring('ruché🐝', p, n) AS text, hex(substring(X'010203040506', p, n)) AS bytes
FROM VALUES (0, 2), (5, 9), (-2, 1), (-8, 3), (-8, 1), (2, -1), (9, 1), (2, 2147483647), (NULL, 1), (1, NULL) AS t(p, n);
----
p:int | n:int      | text:string | bytes:string
-2    | 1          | é           | 05
-8    | 1          | ""          | ""
-8    | 3          | r           | 01
0     | 2          | ru          | 0102
1     | NULL       | NULL        | NULL
2     | -1         | ""          | ""
2     | 2147483647 | uché🐝      | 0203040506
5     | 9          | é🐝         | 0506
9     | 1          | ""          | ""
NULL  | 1          | NULL        | NULL

-- case: parts of a string
SELECT n, left(s, n) AS l, right(s, n) AS r, substring_index(s, '.', n) AS upto, overlay(s PLACING '__' FROM n) AS over, locate('.', s, n) AS dot
FROM VALUES ('a.é.c', 3), ('a.é.c', 0), ('a.é.c', -2), ('a.é.c', 9), ('a.é.c', NULL) AS t(s, n);
----
n:int | l:string | r:string | upto:string | over:string | dot:int
-2    | ""       | ""       | é.c         | __a.é.c     | 0
0     | ""       | ""       | ""          | __.é.c      | 0
3     | a.é      | é.c      | a.é.c       | a.__c       | 4
9     | a.é.c    | a.é.c    | a.é.c       | a.é.c__     | 0
NULL  | NULL     | NULL     | NULL        | NULL        | 0

-- case: split_part
SELECT d, n, split_part('a--b--c', d, n) AS part FROM VALUES ('--', 2), ('--', -1), ('--', 4), ('', 1), ('', 2), (NULL, 1) AS t(d, n);
----
d:string | n:int | part:string
"--"     | -1    | c
"--"     | 2     | b
"--"     | 4     | ""
""       | 1     | a--b--c
""       | 2     | ""
NULL     | 1     | NULL

-- case: split_part has no part 0
SELECT split_part(s, ',', 0) FROM VALUES ('a') AS t(s);
----
error INVALID_INDEX_OF_ZERO

-- case: case changes that are not one letter for one
SELECT upper(s) AS u, lower(s) AS l, initcap(s) AS i FROM VALUES ('straße ﬁn'), ('ΟΔΟΣ İz'), ('éLAN  vital'), ('queen BEE'), ('') AS t(s);
----
u:string    | l:string    | i:string
""          | ""          | ""
ÉLAN  VITAL | élan  vital | Élan  Vital
QUEEN BEE   | queen bee   | Queen Bee
STRASSE FIN | straße ﬁn   | Straße ﬁn
ΟΔΟΣ İZ     | οδος i̇z    | Οδος İz

-- case: trim removes only the ASCII space
SELECT length(trim(s)) AS both, length(ltrim(s)) AS leading, length(rtrim(s)) AS trailing, length(btrim(s, ' b')) AS listed FROM VALUES ('  bee '), ('\u00a0bee\t'), (NULL) AS t(s);
----
both:int | leading:int | trailing:int | listed:int
3        | 4           | 5            | 2
5        | 5           | 5            | 5
NULL     | NULL        | NULL         | NULL

-- case: padding
SELECT n, p, lpad('bée', n, p) AS l, rpad('bée', n, p) AS r, hex(lpad(X'01', abs(n))) AS bytes, repeat(p, n) AS repeated FROM VALUES (6, '🐝.'), (2, '.'), (-1, '.'), (5, ''), (NULL, '.') AS t(n, p);
----
n:int | p:string | l:string | r:string | bytes:string | repeated:string
-1    | .        | ""       | ""       | 01           | ""
2     | .        | bé       | bé       | 0001         | ..
5     | ""       | bée      | bée      | 0000000001   | ""
6     | 🐝.      | 🐝.🐝bée | bée🐝.🐝 | 000000000001 | 🐝.🐝.🐝.🐝.🐝.🐝.
NULL  | .        | NULL     | NULL     | NULL         | NULL

-- case: concat is NULL where concat_ws skips
SELECT concat(a, b) AS two, concat(a, 1, b, true) AS four, concat_ws(d, a, array(b, a), b) AS joined, concat(array(a), array(2)) AS arrays
FROM VALUES ('x', 'y', '-'), ('x', NULL, '+'), (NULL, NULL, '-'), ('x', 'y', NULL) AS t(a, b, d);
----
two:string | four:string | joined:string | arrays:array
NULL       | NULL        | ""            | [null,"2"]
NULL       | NULL        | x+x           | ["x","2"]
xy         | x1ytrue     | NULL          | ["x","2"]
xy         | x1ytrue     | x-y-x-y       | ["x","2"]

-- case: concat is binary only if all of its arguments are
SELECT typeof(concat(X'61', X'62')) AS a, typeof(concat(X'61', 'b')) AS b, typeof(elt(1, X'61', X'62')) AS c;
----
a:string | b:string | c:string
binary   | string   | binary

-- case: elt outside its choices
SELECT n, elt(n, 'a', 2) AS chosen FROM VALUES (0), (2), (3), (NULL) AS t(n);
----
n:int | chosen:string
0     | NULL
2     | 2
3     | NULL
NULL  | NULL

-- case: elt outside its choices, in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT elt(n, 'a') FROM VALUES (2) AS t(n);
----
error INVALID_ARRAY_INDEX

-- case: functions of single characters
SELECT s, reverse(s) AS back, ascii(s) AS code, translate(s, 'eeé🐝', '123') AS mapped, levenshtein(s, 'bee') AS edits, levenshtein(s, 'bee', 1) AS bounded, soundex(s) AS sound, mask(s) AS masked
FROM VALUES ('Beef 7'), ('bé🐝'), ('bee'), (''), (NULL) AS t(s);
----
s:string | back:string | code:int | mapped:string | edits:int | bounded:int | sound:string | masked:string
""       | ""          | 0        | ""            | 3         | -1          | ""           | ""
bé🐝     | 🐝éb        | 98       | b3            | 2         | -1          | B000         | xx🐝
bee      | eeb         | 98       | b11           | 0         | 0           | B000         | xxx
Beef 7   | 7 feeB      | 66       | B11f 7        | 4         | -1          | B100         | Xxxx n
NULL     | NULL        | NULL     | NULL          | NULL      | NULL        | NULL         | NULL

-- case: sentences and words
SELECT sentences(s) AS parts FROM VALUES ('The hive (no. 4) weighs 3.5 kg. "Good," she said! Well-fed bees.'), (''), (NULL) AS t(s);
----
parts:array
[["The","hive","no","4","weighs","3.5","kg"],["Good","she","said"],["Well-fed","bees"]]
[]
NULL

-- case: several punctuation marks after a period
SELECT s, sentences(s) AS parts
FROM VALUES ('Stop."(1) Go'), ('Stop.  (2) Go'), ('Done.  -. Next'), ('Wait...) "(now'), ('Hm. (('), ('a."b c.)"D') AS t(s);
----
s:string       | parts:array
a."b c.)"D     | [["a"],["b","c"],["D"]]
Done.  -. Next | [["Done"],[],[],["Next"]]
Hm. ((         | [["Hm"],[],[]]
Stop.  (2) Go  | [["Stop"],[],["2","Go"]]
Stop."(1) Go   | [["Stop"],[],["1","Go"]]
Wait...) "(now | [["Wait"],["now"]]
