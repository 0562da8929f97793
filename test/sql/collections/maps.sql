-- case: looking up
SELECT element_at(m, 'a') AS a, map_contains_key(m, 'b') AS b, map_keys(m) AS k, map_values(m) AS v, map_entries(m) AS e
FROM VALUES (map('b', NULL, 'a', 1)), (map()), (NULL) AS t(m);
----
a:int | b:boolean | k:array   | v:array  | e:array
1     | true      | ["b","a"] | [null,1] | [{"key":"b","value":null},{"key":"a","value":1}]
NULL  | false     | []        | []       | []
NULL  | NULL      | NULL      | NULL     | NULL

-- case: a repeated key
SELECT map(k, 1, 'a', 2) FROM VALUES ('a') AS t(k);
----
error DUPLICATED_MAP_KEY

-- case: a NULL key
SELECT map_from_arrays(array(k), array(1)) FROM VALUES ('a'), (NULL) AS t(k);
----
error NULL_MAP_KEY

-- case: the last value wins, in the first place
-- set: spark.sql.mapKeyDedupPolicy=LAST_WIN
SELECT map_entries(map(k, 1, 'b', 2, 'a', 3)) AS built, map_concat(map(k, 1), map('a', 2)) AS joined, str_to_map(k || ':1,a:2') AS parsed,
  transform_keys(map(k, 1, 'z', 2), (key, value) -> 0) AS rekeyed FROM VALUES ('a'), ('c') AS t(k);
----
built:array                              | joined:map    | parsed:map        | rekeyed:map
[{"key":"a","value":3},{"key":"b","value":2}] | {"a":2}       | {"a":"2"}         | {0:2}
[{"key":"c","value":1},{"key":"b","value":2},{"key":"a","value":3}] | {"a":2,"c":1} | {"a":"2","c":"1"} | {0:2}

-- case: str_to_map splits by regular expressions
SELECT str_to_map(s) AS plain, str_to_map(s, '[,;]', '[:=]') AS classes FROM VALUES ('a:1:2,b;c=3'), (''), (NULL) AS t(s);
----
plain:map                | classes:map
{"":null}                | {"":null}
{"a":"1:2","b;c=3":null} | {"a":"1:2","b":null,"c":"3"}
NULL                     | NULL

-- case: a NULL entry makes the map NULL
SELECT map_from_entries(e) AS m FROM VALUES (array((1, 'a'))), (array((1, 'a'), NULL)) AS t(e);
----
m:map
{1:"a"}
NULL

-- case: the name of a field may be computed
SELECT named_struct('a' || 'b', n, 'A', 2, 'a', 3) AS s FROM VALUES (1) AS t(n);
----
s:struct
{"ab":1,"A":2,"a":3}

-- case: the name of a field must be constant
SELECT named_struct(n, 1) FROM VALUES ('a') AS t(n);
----
error DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING

-- case: a map of too many entries is refused before its keys are compared
SELECT size(str_to_map(repeat('a,', 1000001 + int(id)))) FROM range(1);
----
error VALUE_TOO_LONG
