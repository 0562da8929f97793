-- case: each part
SELECT part, parse_url('https://ann:pw@Shop.example:8443/j%61rs?size=9&kind=#top', part) AS value
FROM VALUES ('PROTOCOL'), ('AUTHORITY'), ('USERINFO'), ('HOST'), ('PATH'), ('QUERY'), ('FILE'), ('REF'), ('host') AS t(part);
----
part:string | value:string
AUTHORITY   | ann:pw@Shop.example:8443
FILE        | /j%61rs?size=9&kind=
host        | NULL
HOST        | Shop.example
PATH        | /j%61rs
PROTOCOL    | https
QUERY       | size=9&kind=
REF         | top
USERINFO    | ann:pw

-- case: what counts as a host
SELECT url, parse_url(url, 'HOST') AS host, parse_url(url, 'AUTHORITY') AS authority, parse_url(url, 'PATH') AS path
FROM VALUES ('ftp://my_shop/a'), ('ftp://[2001:db8::7]:21'), ('ftp://192.0.2.300/'), ('mailto:ann@shop.example'), ('jars/lime'), ('ftp://shop/a b'), ('ftp://') AS t(url);
----
url:string              | host:string   | authority:string | path:string
ftp://                  | NULL          | NULL             | NULL
ftp://[2001:db8::7]:21  | [2001:db8::7] | [2001:db8::7]:21 | ""
ftp://192.0.2.300/      | NULL          | 192.0.2.300      | /
ftp://my_shop/a         | NULL          | my_shop          | /a
ftp://shop/a b          | NULL          | NULL             | NULL
jars/lime               | NULL          | NULL             | jars/lime
mailto:ann@shop.example | NULL          | NULL             | NULL

-- case: a key is a pattern
SELECT key, parse_url('/jars?size=9&kind=&size=4', 'QUERY', key) AS value FROM VALUES ('size'), ('kind'), ('ize'), ('s.*?e'), (NULL) AS t(key);
----
key:string | value:string
ize        | NULL
kind       | ""
NULL       | NULL
s.*?e      | 9
size       | 9

-- case: a malformed URL fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT parse_url('ftp://shop/a b', 'HOST');
----
error INVALID_URL

-- case: encoding and decoding
SELECT url_encode(s) AS encoded, url_decode(url_encode(s)) = s AS restored FROM VALUES ('wax + oil'), ('*~._-%20'), ('miël 🐝'), (NULL) AS t(s);
----
encoded:string         | restored:boolean
*%7E._-%2520           | true
mi%C3%ABl+%F0%9F%90%9D | true
NULL                   | NULL
wax+%2B+oil            | true

-- case: a stray percent sign
SELECT url_decode(s) FROM VALUES ('100%') AS t(s);
----
error CANNOT_DECODE_URL
