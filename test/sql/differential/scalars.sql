-- case: decimal division on either side of what fits 64 bits
SELECT a / b AS quotient, b / a AS inverse, CAST(a AS DECIMAL(38, 10)) / b AS wide
FROM VALUES (2.00, -3.0), (-9999999999.99, 0.7), (-1, 99999999.9), (7, 1234567890.1), (5.55, 0), (NULL, 1),
  (123456789012345678.25, 7) AS t(a, b);
----
quotient:decimal(33,14)          | inverse:decimal(34,22)           | wide:decimal(38,9)
-0.00000001000000                | -99999999.9000000000000000000000 | -0.000000010
-0.66666666666667                | -1.5000000000000000000000        | -0.666666667
-14285714285.70000000000000      | -0.0000000000700000000001        | -14285714285.700000000
0.00000000567000                 | 176366841.4428571428571428571429 | 0.000000006
17636684144620811.17857142857143 | 0.0000000000000000567000         | 17636684144620811.178571429
NULL                             | 0.0000000000000000000000         | NULL
NULL                             | NULL                             | NULL

-- case: a number's fraction stays in an interval, unseen
SELECT CAST(n AS INTERVAL YEAR) AS years, CAST(n AS INTERVAL YEAR) * 2 AS twice, CAST(n AS INTERVAL DAY) AS days,
  CAST(n AS INTERVAL DAY) * 2 AS both
FROM VALUES (1.5), (-0.5) AS t(n);
----
years:interval_year_month | twice:interval_year_month | days:interval_day_time | both:interval_day_time
0-0                       | -1-0                      | 0 00:00:00.000000000   | -1 00:00:00.000000000
1-0                       | 3-0                       | 1 00:00:00.000000000   | 3 00:00:00.000000000

-- case: the last timestamp has a number
SELECT timestamp(9223372036854775807) AS constant, unix_micros(timestamp(x)) AS micros, bigint(timestamp(x)) AS seconds
FROM VALUES (1e300) AS t(x);
----
constant:timestamp            | micros:bigint       | seconds:bigint
+294247-01-10 04:00:54.775807 | 9223372036854775807 | 9223372036854

-- case: the last timestamp has fields
SELECT year(t) AS y, hour(t) AS h, date(t) AS d, timestampdiff(YEAR, TIMESTAMP '2031-05-06', t) AS years,
  t - INTERVAL 1 DAY AS before, hour(timestamp(1e300)) AS constant
FROM (SELECT timestamp(x) AS t FROM VALUES (1e300), (5D) AS v(x));
----
y:int  | h:int | d:date        | years:bigint | before:timestamp              | constant:int
1970   | 0     | 1970-01-01    | -61          | 1969-12-31 00:00:05           | 4
294247 | 4     | +294247-01-10 | 292215       | +294247-01-09 04:00:54.775807 | 4

-- case: a date that is cast to a timestamp has a number
SELECT unix_micros(CAST(d AS TIMESTAMP)) AS micros FROM (SELECT date_add(DATE '1969-12-31', int(id)) AS d FROM range(3));
----
micros:bigint
-86400000000
0
86400000000

-- case: a bad pattern does not fail on NULL
SELECT to_unix_timestamp(text, 'yyYY') AS seconds FROM VALUES (CAST(NULL AS STRING)) AS t(text);
----
seconds:bigint
NULL

-- case: the pattern of unix_timestamp is not cast to text
SELECT unix_timestamp('7', 7);
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: a field's name is not a NULL of another type
SELECT date_part(CAST(NULL AS INT), DATE '2031-05-06');
----
error INVALID_ARGUMENT

-- case: a date out of range is an arithmetic overflow
SELECT add_months(d, 2147483647) FROM VALUES (DATE '2031-05-06') AS t(d);
----
error ARITHMETIC_OVERFLOW

-- case: an unknown unit skips the other argument
-- set: spark.sql.ansi.enabled=true
SELECT date_trunc('age', s) AS t, trunc(s, 'age') AS d FROM VALUES ('soon') AS t(s);
----
t:timestamp | d:date
NULL        | NULL

-- case: a NULL argument skips the next
-- set: spark.sql.ansi.enabled=true
SELECT pow(n, CAST(s AS DOUBLE)) AS p FROM VALUES (CAST(NULL AS DOUBLE), 'many') AS t(n, s);
----
p:double
NULL

-- case: an element meets an array by the default rules in ANSI mode too
-- set: spark.sql.ansi.enabled=true
SELECT typeof(array_remove(array(1, 2), 2F)) AS removed, typeof(array_union(array(1), array(2F))) AS joined;
----
removed:string | joined:string
array<float>   | array<float>

-- case: soundex casts nothing to text
SELECT soundex(12);
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: array_join casts only its array
SELECT array_join(array(1, 2), 0);
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: array_sort is named after its default comparator
SELECT array_sort(array(2, 1));
----
array_sort(array(2, 1), lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())):array
[1,2]

-- case: an empty number has no digits but its decimal places
SELECT try_to_number(s, '$99.99') AS n FROM VALUES (''), ('$') AS t(s);
----
n:decimal(4,2)
0.00
0.00

-- case: an XPath may have blanks before a parenthesis
SELECT xpath_string('<a><b>2</b><b>5</b></a>', 'concat (sum (//b), " x (", 1 div (2), true() and (a))') AS s;
----
s:string
7 x (0.5true

-- case: a higher-order function takes no untyped NULL
SELECT transform(NULL, n -> 1);
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: a boolean beside 1 or 0 is named as a test
SELECT b = 1, 0 = b, b <=> 1.0, b = 2 FROM VALUES (true), (NULL) AS t(b);
----
b:boolean | (NOT b):boolean | ((b IS NOT NULL) AND b):boolean | (b = 2):boolean
NULL      | NULL            | false                           | NULL
true      | false           | true                            | false

-- case: the case of a zone's alias matters
SELECT from_utc_timestamp(TIMESTAMP '2031-05-06', 'US/PaCific');
----
error ANY

-- case: a replacement that starts inside a surrogate pair leaves it whole
SELECT regexp_replace(s, '[a-z]+', '#', 3) AS r FROM VALUES ('é🐝ß'), ('é🐝bee') AS t(s);
----
r:string
é🐝#
é🐝ß

-- case: an index keeps its low 32 bits
SELECT array('a', 'b')[n] AS item FROM VALUES (4294967297), (2147483648) AS t(n);
----
item:string
b
NULL

-- case: beyond Spark, IGNORE NULLS may be a last argument
SELECT nth_value(n, 2, true) OVER (ORDER BY id) AS second FROM VALUES (1, 5), (2, NULL), (3, 7) AS t(id, n);
----
second:int
7
NULL
NULL

-- case: the first timestamp has a wall time west of Greenwich
-- set: spark.sql.session.timeZone=America/Los_Angeles
SELECT minute(timestamp_micros(n)) AS m FROM VALUES (-9223372036854775808) AS t(n);
----
m:int
6

-- case: an anchor in the middle of a pattern still holds
SELECT s RLIKE '$1' AS after_end, s RLIKE '1^' AS before_start FROM VALUES ('1e7'), ('21') AS t(s);
----
after_end:boolean | before_start:boolean
false             | false
false             | false

-- case: timestampadd counts hours as elapsed time across a change of clocks
-- set: spark.sql.session.timeZone=America/Los_Angeles
SELECT timestampadd(HOUR, n, TIMESTAMP '2021-11-07 08:30:00') AS hours, timestampadd(DAY, n, TIMESTAMP '2021-11-07 08:30:00') AS days,
  timestampadd(MINUTE, -2940, TIMESTAMP '2021-11-07 08:30:00') AS minutes
FROM VALUES (-49), (3) AS t(n);
----
hours:timestamp     | days:timestamp      | minutes:timestamp
2021-11-05 08:30:00 | 2021-09-19 08:30:00 | 2021-11-05 08:30:00
2021-11-07 11:30:00 | 2021-11-10 08:30:00 | 2021-11-05 08:30:00

-- case: timestamps at both ends have fields in any zone
-- set: spark.sql.session.timeZone=Asia/Kolkata
SELECT hour(t) AS h, minute(t) AS m, second(t) AS s, extract(SECOND FROM t) AS exact, unix_date(date(t)) AS day
FROM (SELECT timestamp_micros(n) AS t FROM VALUES (-9223372036854775808), (9223372036854775807), (9223372036854775000), (-1) AS v(n));
----
h:int | m:int | s:int | exact:decimal(8,6) | day:int
1     | 52    | 33    | 33.224192          | -106751991
5     | 29    | 59    | 59.999999          | 0
9     | 30    | 54    | 54.775000          | 106751991
9     | 30    | 54    | 54.775807          | 106751991

-- case: a wall time out of range fails
-- set: spark.sql.session.timeZone=America/Los_Angeles
SELECT CAST(timestamp_micros(n) AS TIMESTAMP_NTZ) FROM VALUES (-9223372036854775808) AS t(n);
----
error DATETIME_OVERFLOW

-- case: a date past the last timestamp cannot become one
SELECT CAST(date_from_unix_date(n) AS TIMESTAMP_NTZ) FROM VALUES (1874919423), (1) AS t(n);
----
error DATETIME_OVERFLOW

-- case: overlay of bytes at the least position
SELECT overlay(X'616263' PLACING X'31' FROM p FOR 1) AS bytes FROM VALUES (-2147483648), (2) AS t(p);
----
bytes:binary
0x613163
0x61626331616263

-- case: the field of each struct in a cast array shows the cast
SELECT CAST(a AS ARRAY<STRUCT<x: INT>>).x FROM VALUES (array(struct(1))) AS t(a);
----
cast(a as array<struct<x:int>>).x:array
[1]

-- case: an untyped NULL is no interval for width_bucket
SELECT width_bucket(NULL, INTERVAL 1 YEAR, INTERVAL 3 YEAR, 2);
----
error DATATYPE_MISMATCH.DATA_DIFF_TYPES

-- case: the offset of lag is no text
SELECT lag(id, '1') OVER (ORDER BY id) FROM range(2);
----
error FAILED_FUNCTION_CALL

-- case: the offset of lead is no fraction
SELECT lead(id, 1.5) OVER (ORDER BY id) FROM range(2);
----
error ANY

-- case: the last timestamp has a Unix time
SELECT unix_timestamp(timestamp(x)) AS seconds FROM VALUES (1e300), (-1e300) AS t(x);
----
seconds:bigint
-9223372036854
9223372036854

-- case: a no-break space is not blank JSON
SELECT from_json(s, 'a INT') AS parsed FROM VALUES ('\u00a0'), ('\n') AS t(s);
----
parsed:struct
NULL
{"a":null}

-- case: punctuation after the last period makes sentences with no word
SELECT sentences(s) AS words FROM VALUES ('a. (*'), ('.:.:'), ('.  ('), ('. .') AS t(s);
----
words:array
[["a"],[],[]]
[[],[],[],[]]
[[],[]]
[[]]

-- case: an untyped NULL is no condition of CASE
SELECT CASE WHEN NULL THEN 1 ELSE 2 END;
----
error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- case: an untyped NULL divided by a decimal is a DOUBLE
SELECT NULL / d AS quotient FROM VALUES (1.5) AS t(d);
----
quotient:double
NULL

-- case: a space may split the two slashes of an XPath
SELECT xpath_int('<box><jar>4</jar><jar>2.5</jar></box>', 'sum(/ /jar)') AS total;
----
total:int
6

-- case: a function that Spark rewrites is no constant
-- known gap: Skep takes any expression that needs no row
SELECT schema_of_csv(right('honeycomb', 4));
----
error DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

-- case: in ANSI mode, text that divides a whole number must be whole
-- set: spark.sql.ansi.enabled=true
SELECT try_divide(9, s) AS whole, try_divide(9.0, s) AS fraction FROM VALUES ('-1.50'), ('2') AS t(s);
----
whole:double | fraction:double
4.5          | 4.5
NULL         | -6

-- case: a NaN from a logarithm is like any other
SELECT power(acosh(x), 0D) AS a, hypot(acosh(x), double('inf')) AS b FROM VALUES (1e-4), (-3D) AS t(x);
----
a:double | b:double
1        | Infinity
1        | Infinity

-- case: the cube root of a cube is whole
SELECT count_if(cbrt(id * id * id) <> id) AS misses FROM range(10000);
----
misses:bigint
0

-- case: hyperbolic functions agree to the last digit
SELECT CAST(cosh(x) AS STRING) AS c, CAST(sinh(x) AS STRING) AS s FROM VALUES (-128D), (0.7D) AS t(x);
----
c:string              | s:string
1.255169005630943     | 0.7585837018395334
1.9438542029972977E55 | -1.9438542029972977E55

-- case: a bad pattern fails although the position is past the end
SELECT regexp_replace('^', pattern, 'x', 2) FROM VALUES ('a**') AS t(pattern);
----
error INVALID_PARAMETER_VALUE.PATTERN

-- case: a decimal keeps 34 digits on its way to a timestamp
SELECT CAST(1.999999999999999999999999999999999999 AS TIMESTAMP) AS rounded;
----
rounded:timestamp
1970-01-01 00:00:02

-- case: format_string prints hash codes
SELECT format_string('%h %h %h %h %H %h %.2h %h', true, 1.5F, -1.5D, -3Y, 'é🙂abc', -5000000000L, '', NULL) AS codes;
----
codes:string
4cf 3fc00000 bff80000 fffffffd E83D7923 2a05f1fe 87 null

-- case: format_string prints milliseconds as times
SELECT format_string('%tY %<tm %<tB %<Tb %<tC %<tQ %<ts', millis) AS fields FROM VALUES (1700000000123L), (-70000000000000L) AS t(millis);
----
fields:string
0250 10 October OCT 02 -70000000000000 -70000000000
2023 11 November NOV 20 1700000000123 1700000000

-- case: format_string knows no other field of a time
SELECT format_string('%tq', 1L);
----
error ANY

-- case: the seconds of make_timestamp wrap as an INT does
SELECT make_timestamp_ntz(2024, 12, 31, 2, 1, CAST(4294967296 AS DECIMAL(20, 4))) AS made;
----
made:timestamp
2024-12-31 02:01:00

-- case: bytes that end inside a character become valid text
SELECT lpad(unhex(digits), 4, '.') AS padded FROM VALUES ('01e2'), ('61f09f'), ('c3a9') AS t(digits);
----
padded:string
...é
..a�
"..\u0001�"

-- case: the type of a column is a constant
SELECT from_json('{"a":7}', typeof(s)) AS parsed, schema_of_csv(typeof(n)) AS inferred, round(1.23456, length(TYPEOF(n))) AS rounded FROM VALUES (named_struct('a', 1), 2) AS t(s, n);
----
parsed:struct | inferred:string     | rounded:decimal(5,3)
{"a":7}       | STRUCT<_c0: STRING> | 1.235

-- case: Java's other names for charsets
SELECT c, hex(encode('é', c)) AS bytes FROM VALUES ('l1'), ('8859_1'), ('cp819'), ('us'), ('UnicodeLittleUnmarked'), ('unicode'), ('UTF_32'), ('ISO8859_15'), ('cp1252'), ('euc_jp'), ('Shift_JIS'), ('koi8-r') AS t(c);
----
c:string              | bytes:string
8859_1                | E9
cp819                 | E9
cp1252                | E9
euc_jp                | 8FABB1
ISO8859_15            | E9
koi8-r                | 3F
l1                    | E9
Shift_JIS             | 3F
unicode               | FEFF00E9
UnicodeLittleUnmarked | E900
us                    | 3F
UTF_32                | 000000E9

-- case: a charset's name with a blank in it
SELECT decode(X'E9', 'ISO-8859- 1');
----
error ANY

-- case: a charset's name that lacks a hyphen
SELECT encode('é', 'ISO-88591');
----
error ANY

-- case: a NULL threshold of levenshtein, in compiled code
SELECT levenshtein('ab', 'ab', IF(id = 0, NULL, 1)) AS edits FROM range(2);
----
edits:int
0
NULL

-- case: arrays_zip names a map's value after its key
SELECT arrays_zip(m['k'], s.f, a[0], s['f'], s.F, s.`g.h`, m.k, t.a, A) AS zipped FROM VALUES (map('k', array(1)), named_struct('f', array(2), 'g.h', array(4)), array(array(3))) AS t(m, s, a);
----
zipped:array
[{"k":1,"f":2,"2":3,"f":2,"F":2,"g.h":4,"k":1,"a":[3],"A":[3]}]

-- case: arrays_zip names fields that are reached through arrays
SELECT arrays_zip(a.F, a[0].G, a['f'], a.`x.y`) AS zipped FROM VALUES (array(named_struct('f', 1, 'g', array(2), 'x.y', 3))) AS t(a);
----
zipped:array
[{"F":1,"G":2,"f":1,"x.y":3}]

-- case: a bad LIKE pattern beside a NULL is not read
SELECT s LIKE p AS plain, s ILIKE p AS folded, s LIKE ANY (p, 'z') AS quantified FROM VALUES (NULL, 'x\\('), (NULL, '%a%b%c%d\\'), ('a', 'a') AS t(s, p);
----
plain:boolean | folded:boolean | quantified:boolean
NULL          | NULL           | NULL
NULL          | NULL           | NULL
true          | true           | true

-- case: nor is a bad regular expression
SELECT s RLIKE p AS found, regexp_extract(s, p, 0) AS part, regexp_replace(s, p, '') AS rest, split(s, p) AS pieces, regexp_count(s, p) AS n, regexp_extract_all(s, p, 0) AS parts, regexp_instr(s, p) AS place, regexp_substr(s, p) AS piece FROM VALUES (NULL, '('), ('a', 'a') AS t(s, p);
----
found:boolean | part:string | rest:string | pieces:array | n:int | parts:array | place:int | piece:string
NULL          | NULL        | NULL        | NULL         | NULL  | NULL        | NULL      | NULL
true          | a           | ""          | ["",""]      | 1     | ["a"]       | 1         | a

-- case: nor a bad charset, zone or date pattern
SELECT encode(s, c) AS bytes, decode(s, c) AS text, from_utc_timestamp(s, z) AS there, to_utc_timestamp(s, z) AS back, date_format(s, f) AS printed, to_date(s, f) AS day, unix_timestamp(s, f) AS seconds, from_unixtime(length(s), f) AS since FROM VALUES (NULL, 'none', 'Nowhere', 'bbb'), ('2020', 'UTF-8', 'UTC', 'yyyy') AS t(s, c, z, f);
----
bytes:binary | text:string | there:timestamp     | back:timestamp      | printed:string | day:date   | seconds:bigint | since:string
0x32303230   | 2020        | 2020-01-01 00:00:00 | 2020-01-01 00:00:00 | 2020           | 2020-01-01 | 1577836800     | 1970
NULL         | NULL        | NULL                | NULL                | NULL           | NULL       | NULL           | NULL

-- case: a map is no key, even of an empty map
SELECT map_contains_key(map(), map(1, 2));
----
error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

-- case: nor can element_at look one up
SELECT element_at(map(), map(1, 2));
----
error ANY

-- case: nor can an empty array be searched for one
SELECT array_contains(array(), map(1, 2));
----
error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE
