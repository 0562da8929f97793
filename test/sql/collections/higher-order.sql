-- case: lambdas see the index, the row and each other's variables
SELECT transform(a, (x, i) -> x * n + i) AS mapped, filter(a, (x, i) -> i > 0 AND x > n) AS kept, transform(a, x -> filter(a, y -> y < x)) AS nested
FROM VALUES (array(3, NULL, 5), 2), (array(), 2), (NULL, 2) AS t(a, n);
----
mapped:array | kept:array | nested:array
[]           | []         | []
[6,null,12]  | [5]        | [[],[],[3]]
NULL         | NULL       | NULL

-- case: exists and forall have three values
SELECT a, exists(a, x -> x > 7) AS some, forall(a, x -> x > 7) AS every FROM VALUES (array(8, NULL)), (array(7, NULL)), (array(8)), (array()), (NULL) AS t(a);
----
a:array  | some:boolean | every:boolean
[]       | false        | true
[7,null] | NULL         | false
[8,null] | true         | NULL
[8]      | true         | true
NULL     | NULL         | NULL

-- case: a fold whose state has another type than the elements
SELECT aggregate(a, named_struct('sum', 0, 'text', s), (acc, x) -> named_struct('sum', acc.sum + x, 'text', acc.text || s || x), acc -> acc.text || '=' || acc.sum) AS folded
FROM VALUES (array(1, 2, 3), '+'), (array(4), '-'), (array(), '*'), (NULL, '/') AS t(a, s);
----
folded:string
"--4=4"
*=0
++1+2+3=6
NULL

-- case: a fold cannot change the type of its state
SELECT aggregate(array(1.5), 0, (sum, x) -> sum + x);
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: a comparator keeps equal elements in order
SELECT array_sort(a, (l, r) -> length(r) - length(l)) AS sorted FROM VALUES (array('b', 'wax', 'a', 'egg', 'hive')), (array()), (NULL) AS t(a);
----
sorted:array
["hive","wax","egg","b","a"]
[]
NULL

-- case: zipping
SELECT zip_with(a, array(10, 20), (x, y) -> nvl(x, 0) + y) AS arrays, map_zip_with(m, map(2L, 'y', 3L, 'z'), (k, v, w) -> concat_ws('', k, v, w)) AS maps
FROM VALUES (array(1), map(1, 'a', 2, 'b')), (NULL, NULL) AS t(a, m);
----
arrays:array | maps:map
[11,20]      | {1:"1a",2:"2by",3:"3z"}
NULL         | NULL

-- case: lambdas over entries
SELECT transform_keys(m, (k, v) -> k + v) AS k, transform_values(m, (k, v) -> k || v) AS v, map_filter(m, (k, v) -> v > 10) AS f FROM VALUES (map(1, 10, 2, 20)), (map()), (NULL) AS t(m);
----
k:map         | v:map             | f:map
{}            | {}                | {}
{11:10,22:20} | {1:"110",2:"220"} | {2:20}
NULL          | NULL              | NULL
