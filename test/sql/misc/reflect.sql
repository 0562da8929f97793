-- case: URL coding, with and without a charset
SELECT s, reflect('java.net.URLEncoder', 'encode', s) AS plain, java_method('java.net.URLEncoder', 'encode', s, 'ISO-8859-1') AS latin,
  reflect('java.net.URLDecoder', 'decode', s, 'ISO-8859-1') AS decoded
FROM VALUES ('miel d''été ~*€'), ('%E9t%E9+1') AS t(s);
----
s:string      | plain:string                      | latin:string          | decoded:string
%E9t%E9+1     | %25E9t%25E9%2B1                   | %25E9t%25E9%2B1       | été 1
miel dété ~*€ | miel+d%C3%A9t%C3%A9+%7E*%E2%82%AC | miel+d%E9t%E9+%7E*%3F | miel dété ~*€

-- case: UUIDs
SELECT count(DISTINCT id) AS ids, min(length(id)) AS size, reflect('java.util.UUID', 'fromString', 'B-ee-3-4-123456789ABCD') AS tidy
FROM (SELECT reflect('java.util.UUID', 'randomUUID') AS id FROM range(50));
----
ids:bigint | size:int | tidy:string
50         | 36       | 0000000b-00ee-0003-0004-23456789abcd

-- case: Math picks its method by the types
SELECT reflect('java.lang.Math', 'abs', n) AS abs, reflect('java.lang.Math', 'min', n, 3) AS least,
  reflect('java.lang.Math', 'max', bigint(n), 3L) AS most, reflect('java.lang.Math', 'floorMod', n, 4) AS modulus,
  reflect('java.lang.Math', 'floorDiv', n, 4) AS quotient, reflect('java.lang.Math', 'round', n / 2) AS rounded,
  reflect('java.lang.Math', 'rint', n / 2) AS even, reflect('java.lang.Math', 'signum', float(n)) AS sign,
  reflect('java.lang.Math', 'pow', double(n), 2D) AS square, reflect('java.lang.Math', 'random') < 1 AS drawn
FROM VALUES (-7), (5), (-2147483648) AS t(n);
----
abs:string  | least:string | most:string | modulus:string | quotient:string | rounded:string | even:string    | sign:string | square:string         | drawn:boolean
-2147483648 | -2147483648  | 3           | 0              | -536870912      | -1073741824    | -1.073741824E9 | -1.0        | 4.6116860184273879E18 | true
5           | 3            | 5           | 1              | 1               | 3              | 2.0            | 1.0         | 25.0                  | true
7           | -7           | 3           | 1              | -2              | -3             | -4.0           | -1.0        | 49.0                  | true

-- case: no argument is cast
SELECT reflect('java.lang.Math', 'sqrt', 9);
----
error DATATYPE_MISMATCH.UNEXPECTED_STATIC_METHOD

-- case: NULL is no argument for these methods
SELECT reflect('java.net.URLDecoder', 'decode', string(NULL));
----
error ANY
