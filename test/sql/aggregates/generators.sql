-- case: explode drops empty and NULL arrays
SELECT n, explode(a) FROM VALUES (1, array('x', NULL)), (2, array()), (3, NULL) AS t(n, a);
----
n:int | col:string
1     | NULL
1     | x

-- case: the outer form keeps them
SELECT n, posexplode_outer(a) FROM VALUES (1, array('x', NULL)), (2, array()), (3, NULL) AS t(n, a);
----
n:int | pos:int | col:string
1     | 0       | x
1     | 1       | NULL
2     | NULL    | NULL
3     | NULL    | NULL

-- case: a map gives keys and values
SELECT posexplode(map('k', id, 'l', NULL)) FROM range(2);
----
pos:int | key:string | value:bigint
0       | k          | 0
0       | k          | 1
1       | l          | NULL
1       | l          | NULL

-- case: inline spreads fields, and a NULL struct is a row of NULLs
SELECT inline(array(named_struct('a', id, 'b', 'x'), NULL)) FROM range(1);
----
a:bigint | b:string
0        | x
NULL     | NULL

-- case: stack fills up with NULLs
SELECT stack(3, id, 'a', NULL, 'b', 7L) FROM range(1);
----
col0:bigint | col1:string
0           | a
7           | NULL
NULL        | b

-- case: stack with more rows than values
SELECT * FROM stack(3, 1.5, NULL);
----
col0:decimal(2,1)
1.5
NULL
NULL

-- case: stack does not widen
SELECT stack(2, 1, 2L);
----
error DATATYPE_MISMATCH.STACK_COLUMN_DIFF_TYPES

-- case: explode of a number
SELECT explode(id) FROM range(1);
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
