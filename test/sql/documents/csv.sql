-- case: reading
SELECT n, from_csv(line, 'kind STRING, jars INT, _corrupt_record STRING') AS parsed
FROM VALUES (1, '"lime, raw",3'), (2, 'lime,many'), (3, 'lime'), (4, 'lime,3,more'), (5, ''), (6, NULL) AS t(n, line);
----
n:int | parsed:struct
1     | {"kind":"lime, raw","jars":3,"_corrupt_record":null}
2     | {"kind":"lime","jars":null,"_corrupt_record":"lime,many"}
3     | {"kind":"lime","jars":null,"_corrupt_record":"lime"}
4     | {"kind":"lime","jars":3,"_corrupt_record":"lime,3,more"}
5     | {"kind":null,"jars":null,"_corrupt_record":null}
6     | NULL

-- case: options
SELECT from_csv('9.4.2021| n/a', 'day DATE, jars INT', map('sep', '|', 'dateFormat', 'd.M.yyyy', 'nullValue', 'n/a', 'ignoreLeadingWhiteSpace', 'true', 'mode', 'FAILFAST'));
----
"from_csv(9.4.2021| n/a):struct"
{"day":2021-04-09,"jars":null}

-- case: FAILFAST
SELECT from_csv('lime', 'jars INT', map('mode', 'FAILFAST'));
----
error MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION

-- case: a schema is a list of columns
SELECT from_csv('3', 'MAP<STRING, INT>');
----
error INVALID_SCHEMA.NON_STRUCT_TYPE

-- case: writing
SELECT to_csv(struct(*)), to_csv(struct(*), map('sep', ';', 'quoteAll', 'true')) AS with_options
FROM VALUES ('say "hi"', 2.50, DATE '2021-04-09'), ('', NULL, NULL) AS t(note, price, day);
----
to_csv(struct(note, price, day)):string | with_options:string
"\"\",,"                                | "\"\";\"\";\"\""
"\"say \\\"hi\\\"\",2.50,2021-04-09"    | "\"say \\\"hi\\\"\";\"2.50\";\"2021-04-09\""

-- case: inference
SELECT schema_of_csv('3;30000000000;2.5;true;2021-04-09;;lime', map('sep', ';')) AS inferred;
----
inferred:string
STRUCT<_c0: INT, _c1: BIGINT, _c2: DOUBLE, _c3: BOOLEAN, _c4: DATE, _c5: STRING, _c6: STRING>
