-- case: searching, with NULLs
SELECT a, array_contains(a, 7) AS has, array_position(a, 7) AS at, array_remove(a, 7) AS without, arrays_overlap(a, array(7)) AS overlap, size(a) AS n
FROM VALUES (array(8, 7, NULL, 7)), (array(8, NULL)), (array(8)), (array()), (NULL) AS t(a);
----
a:array      | has:boolean | at:bigint | without:array | overlap:boolean | n:int
[]           | false       | 0         | []            | false           | 0
[8,7,null,7] | true        | 2         | [8,null]      | true            | 4
[8,null]     | NULL        | 0         | [8,null]      | NULL            | 2
[8]          | false       | 0         | [8]           | false           | 1
NULL         | NULL        | NULL      | NULL          | NULL            | -1

-- case: positions
SELECT n, element_at(a, n) AS element, get(a, n) AS got, slice(a, n, 2) AS part, array_insert(a, n, 0) AS inserted
FROM VALUES (array(7, 8, 9), 1), (array(7, 8, 9), 5), (array(7, 8, 9), -1), (array(7, 8, 9), -5), (array(7), NULL), (NULL, 1) AS t(a, n);
----
n:int | element:int | got:int | part:array | inserted:array
-1    | 9           | NULL    | [9]        | [7,8,9,0]
-5    | NULL        | NULL    | []         | [0,null,7,8,9]
1     | 7           | 8       | [7,8]      | [0,7,8,9]
1     | NULL        | NULL    | NULL       | NULL
5     | NULL        | NULL    | []         | [7,8,9,null,0]
NULL  | NULL        | NULL    | NULL       | NULL

-- case: there is no position 0
SELECT try_element_at(a, 0) FROM VALUES (array(7)) AS t(a);
----
error INVALID_INDEX_OF_ZERO

-- case: a position outside the array, in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT element_at(a, 2) FROM VALUES (array(7)) AS t(a);
----
error INVALID_ARRAY_INDEX_IN_ELEMENT_AT

-- case: size of NULL, in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT size(a) AS n, try_element_at(a, 2) AS second FROM VALUES (array(7)), (NULL) AS t(a);
----
n:int | second:int
1     | NULL
NULL  | NULL

-- case: sets keep their order and one NULL
SELECT array_distinct(a) AS d, array_union(a, b) AS u, array_intersect(a, b) AS i, array_except(a, b) AS e
FROM VALUES (array(9, NULL, 7, 9, NULL), array(NULL, 8, 7)), (array(7), array()), (array(7), NULL) AS t(a, b);
----
d:array    | u:array      | i:array  | e:array
[7]        | [7]          | []       | [7]
[7]        | NULL         | NULL     | NULL
[9,null,7] | [9,null,7,8] | [null,7] | [9]

-- case: sets of long arrays, doubles and structs
SELECT size(array_distinct(transform(sequence(1, n), i -> i % 7))) AS long, array_distinct(array(0D, -0D, double('NaN'), double('NaN'), n)) AS doubles,
  array_distinct(array(struct(n, NULL), struct(n, NULL))) AS structs FROM VALUES (1500) AS t(n);
----
long:int | doubles:array         | structs:array
7        | [0.0,-0.0,NaN,1500.0] | [{"n":1500,"col2":null}]

-- case: NULL sorts lowest inside an element, and NaN highest
SELECT sort_array(a) AS up, sort_array(a, false) AS down, array_sort(a) AS nulls_last, array_min(a) AS least, array_max(a) AS most
FROM VALUES (array(array(1D), NULL, array(double('NaN')), array(NULL), array())) AS t(a);
----
up:array                     | down:array                   | nulls_last:array             | least:array | most:array
[null,[],[null],[1.0],[NaN]] | [[NaN],[1.0],[null],[],null] | [[],[null],[1.0],[NaN],null] | []          | [NaN]

-- case: a NULL array is not an empty one
SELECT concat(a, array(1)) AS c, flatten(array(a, array(1))) AS f, array_append(a, NULL) AS appended, arrays_zip(a, array(1, 2)) AS zipped, array_join(a, '-') AS joined
FROM VALUES (array(7, NULL, 8)), (array(NULL)), (NULL) AS t(a);
----
c:array      | f:array      | appended:array  | zipped:array                             | joined:string
[7,null,8,1] | [7,null,8,1] | [7,null,8,null] | [{"a":7,"1":1},{"a":null,"1":2},{"a":8,"1":null}] | 7-8
[null,1]     | [null,1]     | [null,null]     | [{"a":null,"1":1},{"a":null,"1":2}]      | ""
NULL         | NULL         | NULL            | NULL                                     | NULL

-- case: sequences of numbers
SELECT sequence(a, b) AS plain, sequence(a, b, s) AS stepped FROM VALUES (1, 4, 2), (3, 1, -5), (2, 2, 0), (1, NULL, 1) AS t(a, b, s);
----
plain:array | stepped:array
[1,2,3,4]   | [1,3]
[2]         | [2]
[3,2,1]     | [3]
NULL        | NULL

-- case: sequences of days across a change of the clocks
-- set: spark.sql.session.timeZone=Europe/Berlin
SELECT sequence(t, t + INTERVAL 2 DAY) AS days, sequence(t, t + INTERVAL 1 DAY, INTERVAL 12 HOUR) AS hours, sequence(date(t), DATE '2031-03-27') AS dates
FROM VALUES (TIMESTAMP '2031-03-29 12:00:00') AS v(t);
----
days:array                               | hours:array                              | dates:array
[2031-03-29 12:00:00,2031-03-30 12:00:00,2031-03-31 12:00:00] | [2031-03-29 12:00:00,2031-03-30 00:00:00] | [2031-03-29,2031-03-28,2031-03-27]

-- case: an element of another type
SELECT array_contains(array(7), 'seven');
----
error DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

-- case: an array too long to hold
SELECT size(array_repeat(1, 20000001));
----
error VALUE_TOO_LONG

-- case: a sequence too long to hold
SELECT size(sequence(0, n)) FROM VALUES (3), (20000001) AS t(n);
----
error VALUE_TOO_LONG
