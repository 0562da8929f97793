-- case: names, indexes and quoted names
SELECT get_json_object(j, '$.box.jars[1]') AS second, get_json_object(j, "$['odd name']") AS odd, get_json_object(j, '$.box') AS box, get_json_object(j, '$.lid') AS lid
FROM VALUES ('{"box": {"jars": [4, "five"]}, "odd name": true}'), ('[]'), (NULL) AS t(j);
----
second:string | odd:string | box:string          | lid:string
five          | true       | {"jars":[4,"five"]} | NULL
NULL          | NULL       | NULL                | NULL
NULL          | NULL       | NULL                | NULL

-- case: a column gives what a computed path gives, however its value is spelled
SELECT n, get_json_object(j, '$.w') AS constant_path, get_json_object(j, p) AS computed_path
FROM VALUES (1, '{"w": 2.50}'), (2, '{"w": 3e9}'), (3, '{"w": "2.50"}'), (4, '{"w": [0.0001, -0]}'), (5, '{"w": 123456789012345678901234}'),
  (6, '{"w": ["🐝"]}'), (7, '{"w": null, "w": 7}'), (8, '{"\\u0077": 8}'), (9, "{'w': 9} and more"), (10, '{"w": 10,}'), (11, '{"w": NaN}'),
  (12, '{"w": 12'), (13, '{"w": null}') AS t(n, j) CROSS JOIN VALUES ('$.w') AS u(p);
----
n:int | constant_path:string     | computed_path:string
1     | 2.5                      | 2.5
2     | 3.0E9                    | 3.0E9
3     | 2.50                     | 2.50
4     | [1.0E-4,0]               | [1.0E-4,0]
5     | 123456789012345678901234 | 123456789012345678901234
6     | ["\uD83D\uDC1D"]         | ["\uD83D\uDC1D"]
7     | 7                        | 7
8     | 8                        | 8
9     | 9                        | 9
10    | NULL                     | NULL
11    | NULL                     | NULL
12    | NULL                     | NULL
13    | NULL                     | NULL

-- case: wildcards
SELECT p, get_json_object('{"rows": [{"id": "a", "v": [1, [2]]}, {"v": [3]}], "grid": [["x"], ["y", ["z"]]]}', p) AS found
FROM VALUES ('$.rows[*].id'), ('$.rows[*].v'), ('$.rows[*].v[*]'), ('$.rows[*].none'), ('$.grid[*][*]'), ('$.grid[0][*]'), ('$.grid[*][0]'), ('$.*'), ('$.rows.id') AS t(p);
----
p:string       | found:string
$.*            | NULL
$.grid[*][*]   | ["x","y","z"]
$.grid[*][0]   | ["x","y"]
$.grid[0][*]   | ["x"]
$.rows.id      | NULL
$.rows[*].id   | "\"a\""
$.rows[*].none | NULL
$.rows[*].v    | [[1,[2]],[3]]
$.rows[*].v[*] | [[1,[2]],[3]]

-- case: malformed paths are NULL
SELECT p, get_json_object('{"k": [null]}', p) AS found FROM VALUES ('k'), ('$.'), ('$..k'), ('$.k[-1]'), ('$.k[0'), ('$. k[ 0]'), ('$') AS t(p);
----
p:string | found:string
$        | {"k":[null]}
$.       | NULL
$. k[ 0] | null
$..k     | NULL
$.k[-1]  | NULL
$.k[0    | NULL
k        | NULL

-- case: nothing is cast to the text of a document
SELECT get_json_object(41, '$');
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: json_tuple makes one row of each, even of a malformed one
SELECT n, kind, size FROM VALUES (1, '{"kind": "lime", "size": {"ml": 2.50}}', 'size'), (2, '{"kind": 1, "kind": 2, "kind": null}', NULL), (3, '[1]', 'size'), (4, NULL, 'size') AS t(n, j, k)
LATERAL VIEW json_tuple(j, 'kind', k) AS kind, size;
----
n:int | kind:string | size:string
1     | lime        | {"ml":2.5}
2     | 2           | NULL
3     | NULL        | NULL
4     | NULL        | NULL

-- case: json_tuple takes only strings
SELECT json_tuple('{}', 3);
----
error DATATYPE_MISMATCH.NON_STRING_TYPE

-- case: lengths and keys
SELECT j, json_array_length(j) AS length, json_object_keys(j) AS keys FROM VALUES ('[1, [2, 3], {}]'), ('{"z": 1, "9": {"y": 2}, "z": 3}'), ('[1,'), ('7') AS t(j);
----
j:string                        | length:int | keys:array
[1,                             | NULL       | NULL
[1, [2, 3], {}]                 | 3          | NULL
{"z": 1, "9": {"y": 2}, "z": 3} | NULL       | ["z","9","z"]
7                               | NULL       | NULL

-- case: half of a surrogate pair beneath a wildcard
SELECT get_json_object('["\\ud83d", "a"]', '$[*]') AS half, get_json_object('[["\\ude00x"], 1]', '$[*]') AS nested;
----
half:string | nested:string
NULL        | NULL
