-- case: a number takes the narrowest type that its form allows
SELECT -2147483648 AS a, 2147483648 AS b, 9223372036854775808 AS c, 0.050 AS d, 12E-1 AS e, 12E2BD AS f, 3.F AS g, -7Y AS h;
----
a:int       | b:bigint   | c:decimal(19,0)     | d:decimal(3,3) | e:double | f:decimal(4,0) | g:float | h:tinyint
-2147483648 | 2147483648 | 9223372036854775808 | 0.050          | 1.2      | 1200           | 3       | -7

-- case: escapes, raw strings and adjacent strings
SELECT 'a\tb' = concat('a', char(9), 'b') AS tab, '\u00e9\101\q' AS codes, '\%' AS kept, r'\n' AS raw, 'x' "y" AS joined;
----
tab:boolean | codes:string | kept:string | raw:string | joined:string
true        | éAq          | \%          | \n         | xy

-- case: an interval takes its type from its units
SELECT typeof(INTERVAL 2 weeks 3 hours) AS a, typeof(INTERVAL '3 months 1 year') AS b, CAST(INTERVAL -'-4:05.25' MINUTE TO SECOND AS STRING) AS c;
----
a:string             | b:string               | c:string
interval day to hour | interval year to month | INTERVAL '04:05.25' MINUTE TO SECOND

-- case: precedence
SELECT 1 + 2 * 3 & 5 | 8 ^ 1, NOT 1 = 2 AND 2 BETWEEN 1 AND 3 OR false, 7 DIV 2 * 2, 'a' || 1 + 2 IS NULL;
----
"(((1 + (2 * 3)) & 5) | (8 ^ 1)):int" | (((NOT (1 = 2)) AND ((2 >= 1) AND (2 <= 3))) OR false):boolean | ((7 div 2) * 2):bigint | ((concat(a, 1) + 2) IS NULL):boolean
13                                    | true                                     | 6                      | true

-- case: keywords are names wherever that is unambiguous
SELECT order, t.from, 1 limit, case + 1 AS end, interval - 1 AS select FROM VALUES (1, 2, 3, 4) t(order, from, case, interval) WHERE from > 0 ORDER BY order;
----
order:int | from:int | limit:int | end:int | select:int
1         | 2        | 1         | 4       | 3

-- case: functions with a grammar of their own
SELECT position('l' IN 'hello'), substring('hello' FROM 2 FOR 3), trim(LEADING 'h' FROM 'hello'), trim('ho' FROM 'hello'), overlay('hello' PLACING 'J' FROM 1);
----
locate(l, hello, 1):int | substring(hello, 2, 3):string | TRIM(LEADING h FROM hello):string | TRIM(BOTH ho FROM hello):string | overlay(hello, J, 1, -1):string
3                       | ell                           | ello                              | ell                             | Jello

-- case: quantified LIKE
SELECT s LIKE ANY ('a%', '%z'), s NOT ILIKE ALL ('A%', 'B%'), s LIKE ALL (s, '%') FROM VALUES ('ab'), ('cz') AS t(s);
----
likeany(s):boolean | notlikeall(lower(s)):boolean | (s LIKE s AND s LIKE %):boolean
true               | false                        | true
true               | true                         | true

-- case: comments nest, and hints are dropped
SELECT /*+ COALESCE(1), BROADCAST(t) */ /* a /* b */ c */ IDENTIFIER('t.' || 'id') FROM range(1) t;
----
id:bigint
0

-- case: INTERSECT binds more tightly than UNION
SELECT 1 AS n UNION ALL SELECT 2 INTERSECT SELECT 3;
----
n:int
1

-- case: a comma binds as tightly as JOIN
SELECT a.id FROM range(2) a, range(1) b JOIN range(1) c ON a.id = c.id;
----
id:bigint
0

-- case: FROM may come first, with several selects
FROM range(2) SELECT id SELECT id + 10 WHERE id > 0;
----
id:bigint
0
1
11

-- case: double quotes may mark names
-- set: spark.sql.ansi.enabled=true
-- set: spark.sql.ansi.doubleQuotedIdentifiers=true
SELECT "id" AS "the id" FROM range(1);
----
the id:bigint
0

-- case: reserved words may be enforced
-- set: spark.sql.ansi.enabled=true
-- set: spark.sql.ansi.enforceReservedKeywords=true
SELECT 1 AS order;
----
error PARSE_SYNTAX_ERROR
