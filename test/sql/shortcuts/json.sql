-- case: from_json of fields that fit and that do not
SELECT n,
  from_json(v, 'a INT, s STRING, d DOUBLE, m DECIMAL(8, 2), o STRUCT<a: BIGINT, b: BOOLEAN>, l ARRAY<STRING>, r ARRAY<STRUCT<a: INT>>, t DATE') AS a,
  from_json(v, 'a TINYINT, d DOUBLE') AS b,
  from_json(v, 'ARRAY<STRUCT<a: INT>>') AS c
FROM VALUES
  (1, NULL),
  (2, '{"a":1,"s":"x","d":1.5,"m":1.005,"o":{"a":2,"b":true},"l":["p","q"],"r":[{"a":1},{"a":"no"}],"t":"2024-02-29"}'),
  (3, '{}'),
  (4, ''),
  (5, 'null'),
  (6, '[]'),
  (7, '[{"a":1}]'),
  (8, ' {"a":1}'),
  (9, '{"a":1,"a":2,"s":"x","s":null}'),
  (10, '{"A":1,"o":{"a":1,"a":2}}'),
  (11, '{"a":1.0,"s":12,"d":7,"m":"1,000.5","o":[],"l":"p"}'),
  (12, '{"a":"1","s":{"k": [1.0, 1e2]},"d":"NaN","o":{"a":"x","b":1},"l":["p",null,3]}'),
  (13, '{"a":3000000000,"s":"\\u00e9\\n\\"","d":-0,"m":1.00499999999999999999,"l":[],"r":[null,{}]}'),
  (14, '{"a":null,"s":"","d":1e999,"m":1e2,"o":null,"r":[1]}'),
  (15, '{"s":12345678.9,"d":-0.0,"\\u0061":5}'),
  (16, '{\'a\':1}'),
  (17, '{"a":1,}'),
  (18, '{"a":1} x') AS t(n, v);
----
n:int | a:struct                                 | b:struct                | c:array
1     | NULL                                     | NULL                    | NULL
2     | {"a":1,"s":"x","d":1.5,"m":1.01,"o":{"a":2,"b":true},"l":["p","q"],"r":[{"a":1},{"a":null}],"t":2024-02-29} | {"a":1,"d":1.5}         | [{"a":1}]
3     | {"a":null,"s":null,"d":null,"m":null,"o":null,"l":null,"r":null,"t":null} | {"a":null,"d":null}     | [{"a":null}]
4     | NULL                                     | NULL                    | NULL
5     | {"a":null,"s":null,"d":null,"m":null,"o":null,"l":null,"r":null,"t":null} | {"a":null,"d":null}     | NULL
6     | {"a":null,"s":null,"d":null,"m":null,"o":null,"l":null,"r":null,"t":null} | {"a":null,"d":null}     | []
7     | {"a":null,"s":null,"d":null,"m":null,"o":null,"l":null,"r":null,"t":null} | {"a":null,"d":null}     | [{"a":1}]
8     | {"a":1,"s":null,"d":null,"m":null,"o":null,"l":null,"r":null,"t":null} | {"a":1,"d":null}        | [{"a":1}]
9     | {"a":2,"s":null,"d":null,"m":null,"o":null,"l":null,"r":null,"t":null} | {"a":2,"d":null}        | [{"a":2}]
10    | {"a":null,"s":null,"d":null,"m":null,"o":{"a":2,"b":null},"l":null,"r":null,"t":null} | {"a":null,"d":null}     | [{"a":null}]
11    | {"a":null,"s":"12","d":7.0,"m":1000.50,"o":null,"l":null,"r":null,"t":null} | {"a":null,"d":7.0}      | [{"a":null}]
12    | {"a":null,"s":"{"k":[1.0,100.0]}","d":NaN,"m":null,"o":{"a":null,"b":null},"l":["p",null,"3"],"r":null,"t":null} | {"a":null,"d":NaN}      | [{"a":null}]
13    | "{\"a\":null,\"s\":\"é\n\"\",\"d\":0.0,\"m\":1.00,\"o\":null,\"l\":[],\"r\":[null,{\"a\":null}],\"t\":null}" | {"a":null,"d":0.0}      | [{"a":null}]
14    | {"a":null,"s":"","d":Infinity,"m":100.00,"o":null,"l":null,"r":null,"t":null} | {"a":null,"d":Infinity} | [{"a":null}]
15    | {"a":5,"s":"1.23456789E7","d":-0.0,"m":null,"o":null,"l":null,"r":null,"t":null} | {"a":5,"d":-0.0}        | [{"a":5}]
16    | {"a":1,"s":null,"d":null,"m":null,"o":null,"l":null,"r":null,"t":null} | {"a":1,"d":null}        | [{"a":1}]
17    | {"a":null,"s":null,"d":null,"m":null,"o":null,"l":null,"r":null,"t":null} | {"a":null,"d":null}     | NULL
18    | {"a":1,"s":null,"d":null,"m":null,"o":null,"l":null,"r":null,"t":null} | {"a":1,"d":null}        | [{"a":1}]

-- case: json_tuple
SELECT n,
  json_tuple(v, 'a', 's', 'o', 'd') AS (a, s, o, d)
FROM VALUES
  (1, NULL),
  (2, '{"a":1,"s":"x","d":1.5,"m":1.005,"o":{"a":2,"b":true},"l":["p","q"],"r":[{"a":1},{"a":"no"}],"t":"2024-02-29"}'),
  (3, '{}'),
  (4, ''),
  (5, 'null'),
  (6, '[]'),
  (7, '[{"a":1}]'),
  (8, ' {"a":1}'),
  (9, '{"a":1,"a":2,"s":"x","s":null}'),
  (10, '{"A":1,"o":{"a":1,"a":2}}'),
  (11, '{"a":1.0,"s":12,"d":7,"m":"1,000.5","o":[],"l":"p"}'),
  (12, '{"a":"1","s":{"k": [1.0, 1e2]},"d":"NaN","o":{"a":"x","b":1},"l":["p",null,3]}'),
  (13, '{"a":3000000000,"s":"\\u00e9\\n\\"","d":-0,"m":1.00499999999999999999,"l":[],"r":[null,{}]}'),
  (14, '{"a":null,"s":"","d":1e999,"m":1e2,"o":null,"r":[1]}'),
  (15, '{"s":12345678.9,"d":-0.0,"\\u0061":5}'),
  (16, '{\'a\':1}'),
  (17, '{"a":1,}'),
  (18, '{"a":1} x') AS t(n, v);
----
n:int | a:string   | s:string          | o:string         | d:string
1     | NULL       | NULL              | NULL             | NULL
2     | 1          | x                 | {"a":2,"b":true} | 1.5
3     | NULL       | NULL              | NULL             | NULL
4     | NULL       | NULL              | NULL             | NULL
5     | NULL       | NULL              | NULL             | NULL
6     | NULL       | NULL              | NULL             | NULL
7     | NULL       | NULL              | NULL             | NULL
8     | 1          | NULL              | NULL             | NULL
9     | 2          | x                 | NULL             | NULL
10    | NULL       | NULL              | {"a":1,"a":2}    | NULL
11    | 1.0        | 12                | []               | 7
12    | 1          | {"k":[1.0,100.0]} | {"a":"x","b":1}  | NaN
13    | 3000000000 | "é\n\""           | NULL             | 0
14    | NULL       | ""                | NULL             | "\"Infinity\""
15    | 5          | 1.23456789E7      | NULL             | -0.0
16    | 1          | NULL              | NULL             | NULL
17    | NULL       | NULL              | NULL             | NULL
18    | 1          | NULL              | NULL             | NULL

-- case: to_json of text and nested values
SELECT n,
  to_json(struct(v, n, array(v, NULL) AS l, map('k', v) AS m, if(n > 2, struct(v), NULL) AS o)) AS a,
  to_json(struct(v), map('ignoreNullFields', 'false')) AS b,
  to_json(slice(array(struct(v), NULL), 1, n - 1)) AS c,
  to_json(map_filter(map(coalesce(v, ''), n > 2), (k, x) -> x)) AS d
FROM VALUES
  (1, NULL),
  (2, ''),
  (3, '"\\/'),
  (4, 'é😀'),
  (5, '\u0001\u001f\u007f\b\t\n\u2028') AS t(n, v);
----
n:int | a:string                                 | b:string                                 | c:string                                 | d:string
1     | {"n":1,"l":[null,null],"m":{"k":null}}   | {"v":null}                               | []                                       | {}
2     | {"v":"","n":2,"l":["",null],"m":{"k":""}} | {"v":""}                                 | [{"v":""}]                               | {}
3     | {"v":"\"\\/","n":3,"l":["\"\\/",null],"m":{"k":"\"\\/"},"o":{"v":"\"\\/"}} | {"v":"\"\\/"}                            | [{"v":"\"\\/"},null]                     | {"\"\\/":true}
4     | {"v":"é😀","n":4,"l":["é😀",null],"m":{"k":"é😀"},"o":{"v":"é😀"}} | {"v":"é😀"}                              | [{"v":"é😀"},null]                       | {"é😀":true}
5     | "{\"v\":\"\\u0001\\u001F\u007f\\b\\t\\n\u2028\",\"n\":5,\"l\":[\"\\u0001\\u001F\u007f\\b\\t\\n\u2028\",null],\"m\":{\"k\":\"\\u0001\\u001F\u007f\\b\\t\\n\u2028\"},\"o\":{\"v\":\"\\u0001\\u001F\u007f\\b\\t\\n\u2028\"}}" | "{\"v\":\"\\u0001\\u001F\u007f\\b\\t\\n\u2028\"}" | "[{\"v\":\"\\u0001\\u001F\u007f\\b\\t\\n\u2028\"},null]" | "{\"\\u0001\\u001F\u007f\\b\\t\\n\u2028\":true}"

-- case: to_json of numbers
SELECT n,
  to_json(struct(v, CAST(v AS FLOAT) AS f, CAST(v AS DECIMAL(20, 10)) AS m, CAST(v AS TINYINT) AS t)) AS a
FROM VALUES
  (1, NULL),
  (2, double('0')),
  (3, double('-0.0')),
  (4, double('1.5')),
  (5, double('1e-8')),
  (6, double('1e7')),
  (7, double('NaN')),
  (8, double('-Infinity')) AS t(n, v);
----
n:int | a:string
1     | {}
2     | {"v":0.0,"f":0.0,"m":0E-10,"t":0}
3     | {"v":-0.0,"f":-0.0,"m":0E-10,"t":0}
4     | {"v":1.5,"f":1.5,"m":1.5000000000,"t":1}
5     | {"v":1.0E-8,"f":1.0E-8,"m":1.00E-8,"t":0}
6     | {"v":1.0E7,"f":1.0E7,"m":10000000.0000000000,"t":-128}
7     | {"v":"NaN","f":"NaN","t":0}
8     | {"v":"-Infinity","f":"-Infinity","t":0}

-- case: to_json of times in UTC
-- set: spark.sql.session.timeZone=UTC
SELECT n,
  to_json(struct(v, CAST(v AS DATE) AS d, CAST(v AS TIMESTAMP_NTZ) AS w)) AS a
FROM VALUES
  (1, NULL),
  (2, TIMESTAMP '2024-01-15 10:00:00.123999Z'),
  (3, TIMESTAMP '2024-07-15 23:30:00Z'),
  (4, TIMESTAMP '1971-01-01 00:00:00Z'),
  (5, TIMESTAMP '1883-01-01 00:00:00Z'),
  (6, TIMESTAMP '9999-12-31 23:00:00Z') AS t(n, v);
----
n:int | a:string
1     | {}
2     | {"v":"2024-01-15T10:00:00.123Z","d":"2024-01-15","w":"2024-01-15T10:00:00.123"}
3     | {"v":"2024-07-15T23:30:00.000Z","d":"2024-07-15","w":"2024-07-15T23:30:00.000"}
4     | {"v":"1971-01-01T00:00:00.000Z","d":"1971-01-01","w":"1971-01-01T00:00:00.000"}
5     | {"v":"1883-01-01T00:00:00.000Z","d":"1883-01-01","w":"1883-01-01T00:00:00.000"}
6     | {"v":"9999-12-31T23:00:00.000Z","d":"9999-12-31","w":"9999-12-31T23:00:00.000"}

-- case: to_json of times in Europe/London
-- set: spark.sql.session.timeZone=Europe/London
SELECT n,
  to_json(struct(v, CAST(v AS DATE) AS d, CAST(v AS TIMESTAMP_NTZ) AS w)) AS a
FROM VALUES
  (1, NULL),
  (2, TIMESTAMP '2024-01-15 10:00:00.123999Z'),
  (3, TIMESTAMP '2024-07-15 23:30:00Z'),
  (4, TIMESTAMP '1971-01-01 00:00:00Z'),
  (5, TIMESTAMP '1883-01-01 00:00:00Z'),
  (6, TIMESTAMP '9999-12-31 23:00:00Z') AS t(n, v);
----
n:int | a:string
1     | {}
2     | {"v":"2024-01-15T10:00:00.123Z","d":"2024-01-15","w":"2024-01-15T10:00:00.123"}
3     | {"v":"2024-07-16T00:30:00.000+01:00","d":"2024-07-16","w":"2024-07-16T00:30:00.000"}
4     | {"v":"1971-01-01T01:00:00.000+01:00","d":"1971-01-01","w":"1971-01-01T01:00:00.000"}
5     | {"v":"1883-01-01T00:00:00.000Z","d":"1883-01-01","w":"1883-01-01T00:00:00.000"}
6     | {"v":"9999-12-31T23:00:00.000Z","d":"9999-12-31","w":"9999-12-31T23:00:00.000"}

-- case: to_json of times in America/St_Johns
-- set: spark.sql.session.timeZone=America/St_Johns
SELECT n,
  to_json(struct(v, CAST(v AS DATE) AS d, CAST(v AS TIMESTAMP_NTZ) AS w)) AS a
FROM VALUES
  (1, NULL),
  (2, TIMESTAMP '2024-01-15 10:00:00.123999Z'),
  (3, TIMESTAMP '2024-07-15 23:30:00Z'),
  (4, TIMESTAMP '1971-01-01 00:00:00Z'),
  (5, TIMESTAMP '1883-01-01 00:00:00Z'),
  (6, TIMESTAMP '9999-12-31 23:00:00Z') AS t(n, v);
----
n:int | a:string
1     | {}
2     | {"v":"2024-01-15T06:30:00.123-03:30","d":"2024-01-15","w":"2024-01-15T06:30:00.123"}
3     | {"v":"2024-07-15T21:00:00.000-02:30","d":"2024-07-15","w":"2024-07-15T21:00:00.000"}
4     | {"v":"1970-12-31T20:30:00.000-03:30","d":"1970-12-31","w":"1970-12-31T20:30:00.000"}
5     | {"v":"1882-12-31T20:29:08.000-03:30","d":"1882-12-31","w":"1882-12-31T20:29:08.000"}
6     | {"v":"9999-12-31T19:30:00.000-03:30","d":"9999-12-31","w":"9999-12-31T19:30:00.000"}

-- case: to_json of times in Africa/Monrovia
-- set: spark.sql.session.timeZone=Africa/Monrovia
SELECT n,
  to_json(struct(v, CAST(v AS DATE) AS d, CAST(v AS TIMESTAMP_NTZ) AS w)) AS a
FROM VALUES
  (1, NULL),
  (2, TIMESTAMP '2024-01-15 10:00:00.123999Z'),
  (3, TIMESTAMP '2024-07-15 23:30:00Z'),
  (4, TIMESTAMP '1971-01-01 00:00:00Z'),
  (5, TIMESTAMP '1883-01-01 00:00:00Z'),
  (6, TIMESTAMP '9999-12-31 23:00:00Z') AS t(n, v);
----
n:int | a:string
1     | {}
2     | {"v":"2024-01-15T10:00:00.123Z","d":"2024-01-15","w":"2024-01-15T10:00:00.123"}
3     | {"v":"2024-07-15T23:30:00.000Z","d":"2024-07-15","w":"2024-07-15T23:30:00.000"}
4     | {"v":"1970-12-31T23:15:30.000-00:44","d":"1970-12-31","w":"1970-12-31T23:15:30.000"}
5     | {"v":"1882-12-31T23:16:52.000-00:43","d":"1882-12-31","w":"1882-12-31T23:16:52.000"}
6     | {"v":"9999-12-31T23:00:00.000Z","d":"9999-12-31","w":"9999-12-31T23:00:00.000"}
