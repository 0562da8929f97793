-- case: a column is named as it was typed, even through a cast
CREATE TEMPORARY VIEW pets AS SELECT * FROM VALUES
  (1, 'cat', 4, 10), (2, 'cat', 6, 20), (3, 'dog', 30, 10), (4, 'dog', NULL, NULL), (5, NULL, 1, 30) AS t(id, kind, kilos, home);
CREATE TEMPORARY VIEW homes AS SELECT * FROM VALUES (10, 'Oslo'), (20, 'Lima'), (40, 'Pune') AS t(home, city);
SELECT ID, pets.Kind, CAST(kilos AS STRING), kilos + 1, -kilos FROM pets WHERE id = 1;
----
ID:int | Kind:string | kilos:string | (kilos + 1):int | (- kilos):int
1      | cat         | 4            | 5               | -4

-- case: a mistyped name
SELECT kilo FROM pets;
----
error UNRESOLVED_COLUMN.WITH_SUGGESTION

-- case: a name that two tables have
SELECT home FROM pets, homes;
----
error AMBIGUOUS_REFERENCE

-- case: case counts when asked
-- set: spark.sql.caseSensitive=true
SELECT ID FROM pets;
----
error UNRESOLVED_COLUMN.WITH_SUGGESTION

-- case: a later item reads an earlier alias, but a column wins
SELECT kilos * 2 AS twice, twice + 1 AS more, more + twice AS id, id AS own FROM pets WHERE id = 1;
----
twice:int | more:int | id:int | own:int
8         | 9        | 17     | 1

-- case: an aliased random value is computed once
SELECT count_if(a = b) AS same FROM (SELECT rand() AS a, a + 0 AS b FROM range(50));
----
same:bigint
50

-- case: an alias of a window is read by the next item
SELECT id, rank() OVER (ORDER BY id DESC) AS place, place * 10 AS points FROM pets;
----
id:int | place:int | points:int
1      | 5         | 50
2      | 4         | 40
3      | 3         | 30
4      | 2         | 20
5      | 1         | 10

-- case: fields of structs, of arrays of structs and of maps
SELECT s.a, s.*, l.a, l[1].b, m.k, m['z'] FROM (SELECT named_struct('a', 1, 'b', 'x') s, array(named_struct('a', 2, 'b', 'y'), named_struct('a', 3, 'b', 'z')) l, map('k', 9) m);
----
a:int | a:int | b:string | a:array | l[1].b:string | k:int | m[z]:int
1     | 1     | x        | [2,3]   | z             | 9     | NULL

-- case: a star among arguments
SELECT struct(*), array(h.*) FROM homes h WHERE home = 10;
----
struct(home, city):struct | array(home, city):array
{"home":10,"city":"Oslo"} | ["10","Oslo"]

-- case: a nested WITH that repeats a name
WITH t AS (SELECT 1 n) SELECT (WITH t AS (SELECT 2 n) SELECT n FROM t) AS n;
----
error AMBIGUOUS_ALIAS_IN_NESTED_CTE

-- case: the inner WITH wins when asked
-- set: spark.sql.legacy.ctePrecedencePolicy=CORRECTED
WITH t AS (SELECT 1 n) SELECT (WITH t AS (SELECT 2 n) SELECT n FROM t) AS n;
----
n:int
2

-- case: a common table read twice, and one read once
WITH a(k, n) AS (SELECT kind, count(*) FROM pets GROUP BY kind), b AS (SELECT max(n) top FROM a) SELECT k FROM a, b WHERE n = top;
----
k:string
cat
dog

-- case: a quoted regular expression picks columns
-- set: spark.sql.parser.quotedRegexColumnNames=true
SELECT `(id|home)?+.+`, max(p.`k.l.s`) OVER () AS top FROM pets p WHERE id = 1;
----
kind:string | kilos:int | top:int
cat         | 4         | 4

-- case: a column that is selected twice is not ambiguous
SELECT id FROM (SELECT id, id FROM pets) WHERE id = 1;
----
id:int
1
