-- case: a NULL inside an array or a struct is least
SELECT min(a), max(a), min(r), max(r)
FROM VALUES (array(1, NULL), struct(1, NULL)), (array(1, 0), struct(1, 0)), (NULL, NULL) AS t(a, r);
----
min(a):array | max(a):array | min(r):struct          | max(r):struct
[1,null]     | [1,0]        | {"col1":1,"col2":null} | {"col1":1,"col2":0}

-- case: maps have no order
SELECT max(map(id, id)) FROM range(2);
----
error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

-- case: max_by keeps a NULL value and skips a NULL key
SELECT max_by(s, n), min_by(s, n), max_by(n, s), min_by(n, array(s)) IN (1, 4) AS least, max_by(array(n), s) FROM VALUES (1, NULL), (2, 'b'), (3, 'c'), (4, NULL) AS t(n, s);
----
max_by(s, n):string | min_by(s, n):string | max_by(n, s):int | least:boolean | max_by(array(n), s):array
NULL                | NULL                | 3                | true          | [3]

-- case: first and last
SELECT first(s), last(s), first(s, true) AS a, last(s IGNORE NULLS) AS b, any_value(s) IGNORE NULLS AS c, last_value(n) FROM VALUES (1, NULL), (2, 'b'), (3, 'c'), (4, NULL) AS t(n, s);
----
first(s):string | last(s):string | a:string | b:string | c:string | last_value(n):int
NULL            | NULL           | b        | c        | b        | 4

-- case: collections drop NULLs, and are empty for no rows
SELECT collect_list(s), sort_array(collect_set(n % 2)) AS parities, array_agg(n) FILTER (WHERE n > 9) AS none, collect_list(NULL) FROM VALUES (1, NULL), (2, 'b'), (3, 'c'), (4, NULL) AS t(n, s);
----
collect_list(s):array | parities:array | none:array | collect_list(NULL):array
["b","c"]             | [0,1]          | []         | []

-- case: a set cannot hold maps
SELECT collect_set(map(id, id)) FROM range(2);
----
error DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE

-- case: mode
SELECT mode(n), mode(array(n)), mode(NULL) FROM VALUES (2), (NULL), (NULL), (NULL), (7), (7) AS t(n);
----
mode(n):int | mode(array(n)):array | mode(NULL):void
7           | [null]               | NULL

-- case: bits and booleans
SELECT bit_and(n), bit_or(n), bit_xor(n), bit_xor(DISTINCT n), every(n > 0), some(n > 0), bool_and(NULL) FROM VALUES (6Y), (6Y), (-3Y), (NULL) AS t(n);
----
bit_and(n):tinyint | bit_or(n):tinyint | bit_xor(n):tinyint | bit_xor(DISTINCT n):tinyint | every((n > 0)):boolean | some((n > 0)):boolean | bool_and(NULL):boolean
4                  | -1                | -3                 | -5                          | false                  | true                  | NULL

-- case: a string is not a boolean
SELECT bool_or('true');
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: a nested negative zero keeps its sign
SELECT string(min(a)) AS least, string(max(s)) AS greatest, string(first(m, true)) AS head, string(last(s, true)) AS tail,
  string(any_value(a, true)) AS one, string(min_by(m, n)) AS keyed, string(max_by(s, n)) AS absent
FROM VALUES (1, array(-0.0D, 0.0D, NULL, -2.5D), named_struct('x', float('-0.0'), 'y', 'a'), map(-0.0D, array(-0.0D))), (2, NULL, NULL, NULL) AS t(n, a, s, m);
----
least:string | greatest:string | head:string | tail:string | one:string | keyed:string | absent:string
[-0.0, 0.0, null, -2.5] | {-0.0, a} | {-0.0 -> [-0.0]} | {-0.0, a} | [-0.0, 0.0, null, -2.5] | {-0.0 -> [-0.0]} | NULL

-- case: a nested negative zero keeps its sign in a window
SELECT DISTINCT string(max(array(id * -0.0D)) OVER (ORDER BY id)) AS most, string(first(struct(id * -0.0D)) OVER (ORDER BY id)) AS head FROM range(3);
----
most:string | head:string
[-0.0]      | {-0.0}
