-- case: USING merges the key, and each side keeps its own
CREATE TEMPORARY VIEW pets AS SELECT * FROM VALUES
  (1, 'cat', 4, 10), (2, 'cat', 6, 20), (3, 'dog', 30, 10), (4, 'dog', NULL, NULL), (5, NULL, 1, 30) AS t(id, kind, kilos, home);
CREATE TEMPORARY VIEW homes AS SELECT * FROM VALUES (10, 'Oslo'), (20, 'Lima'), (40, 'Pune') AS t(home, city);
SELECT home, p.home, h.home, id, city FROM pets p FULL JOIN homes h USING (home);
----
home:int | home:int | home:int | id:int | city:string
10       | 10       | 10       | 1      | Oslo
10       | 10       | 10       | 3      | Oslo
20       | 20       | 20       | 2      | Lima
30       | 30       | NULL     | 5      | NULL
40       | NULL     | 40       | NULL   | Pune
NULL     | NULL     | NULL     | 4      | NULL

-- case: NATURAL puts the shared column first
SELECT * FROM pets NATURAL RIGHT JOIN homes;
----
home:int | id:int | kind:string | kilos:int | city:string
10       | 1      | cat         | 4         | Oslo
10       | 3      | dog         | 30        | Oslo
20       | 2      | cat         | 6         | Lima
40       | NULL   | NULL        | NULL      | Pune

-- case: ANTI keeps a NULL key
SELECT id FROM pets p LEFT ANTI JOIN homes h ON p.home = h.home;
----
id:int
4
5

-- case: a constant on the padded side is NULL where nothing matches
SELECT id, mark FROM pets p LEFT JOIN (SELECT home, 1 AS mark FROM homes) h ON p.home = h.home;
----
id:int | mark:int
1      | 1
2      | 1
3      | 1
4      | NULL
5      | NULL

-- case: a lateral subquery under an outer join
SELECT id, city FROM pets p LEFT JOIN LATERAL (SELECT city, home FROM homes WHERE home >= p.home) h ON h.home < 40 - id;
----
id:int | city:string
1      | Lima
1      | Oslo
2      | Lima
3      | Lima
3      | Oslo
4      | NULL
5      | NULL

-- case: a correlated count is 0 where nothing matches
SELECT city, (SELECT count(*) FROM pets WHERE pets.home = homes.home) FROM homes;
----
city:string | scalarsubquery(home):bigint
Lima        | 1
Oslo        | 2
Pune        | 0

-- case: a scalar subquery with two rows
SELECT (SELECT home FROM homes) AS h;
----
error SCALAR_SUBQUERY_TOO_MANY_ROWS

-- case: NOT IN with a NULL in the subquery
SELECT city FROM homes WHERE home NOT IN (SELECT home FROM pets);
----
city:string

-- case: NOT IN over two columns
SELECT id FROM pets WHERE (kind, home) NOT IN (SELECT 'cat', home FROM homes WHERE home = 10);
----
id:int
2
3
4
5

-- case: IN is never NULL in a select list
SELECT id, home IN (SELECT home FROM homes) AS a, home NOT IN (SELECT home FROM homes) AS b FROM pets;
----
id:int | a:boolean | b:boolean
1      | true      | false
2      | true      | false
3      | true      | false
4      | false     | false
5      | false     | true

-- case: a subquery reads an aggregate of the outer query
SELECT kind FROM pets GROUP BY kind HAVING EXISTS (SELECT 1 FROM homes WHERE homes.home = max(pets.home));
----
kind:string
cat
dog

-- case: a semi join inside a lateral subquery
SELECT home, n FROM homes h, LATERAL (SELECT count(*) n FROM (SELECT * FROM pets WHERE home <= h.home) a LEFT SEMI JOIN homes b ON a.home = b.home);
----
home:int | n:bigint
10       | 2
20       | 3
40       | 3

-- case: set operations widen types and keep counts
SELECT home FROM pets EXCEPT ALL SELECT home + 0.0 FROM homes UNION ALL SELECT 7L;
----
home:decimal(21,1)
7.0
10.0
30.0
NULL

-- case: an outer lateral view keeps a row with no elements
SELECT id, pos, e FROM pets LATERAL VIEW OUTER posexplode(if(id = 1, array(7, 8), array())) v AS pos, e WHERE id < 3;
----
id:int | pos:int | e:int
1      | 0       | 7
1      | 1       | 8
2      | NULL    | NULL

-- case: a subquery in the condition of a full join
SELECT id, city FROM pets p FULL JOIN homes h ON p.home = h.home AND h.home IN (SELECT home FROM pets WHERE kilos > 5 AND id > 2);
----
id:int | city:string
1      | Oslo
2      | NULL
3      | Oslo
4      | NULL
5      | NULL
NULL   | Lima
NULL   | Pune

-- case: a subquery inside nested lambdas
SELECT transform(array(1, 2), x -> transform(array(x), y -> y + (SELECT max(home) FROM homes))) AS shifted;
----
shifted:array
[[41],[42]]

-- case: two generators multiply
SELECT explode(array(1, 2)) AS a, explode(array('x', 'y')) AS b;
----
a:int | b:string
1     | x
1     | y
2     | x
2     | y

-- case: in an outer join NULL is not surely absent from an empty subquery
SELECT id, count(city) FROM pets p LEFT JOIN homes h ON p.home NOT IN (SELECT home FROM homes WHERE city = 'Rome') GROUP BY id;
----
id:int | count(city):bigint
1      | 3
2      | 3
3      | 3
4      | 0
5      | 3
