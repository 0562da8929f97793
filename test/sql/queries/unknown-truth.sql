-- case: equal or both NULL is unknown where one is NULL
CREATE TEMP VIEW pairs AS VALUES (1, 1, NULL), (2, 1, 2), (3, NULL, NULL), (4, 2, 2) AS t(id, a, b);
SELECT id, a = b OR (a IS NULL AND b IS NULL) AS same, (isnull(b) AND isnull(a)) OR a = b OR 1 = 0 AS turned,
  (id > 0 AND a = b) OR (id > 0 AND a IS NULL AND b IS NULL) AS factored FROM pairs;
----
id:int | same:boolean | turned:boolean | factored:boolean
1      | NULL         | NULL           | NULL
2      | false        | false          | false
3      | true         | true           | true
4      | true         | true           | true

-- case: so its negation keeps no such row
SELECT id FROM pairs WHERE NOT (a = b OR (a IS NULL AND b IS NULL));
----
id:int
2

-- case: as a join condition it matches NULL with NULL
SELECT count(*) AS n FROM (SELECT nullif(id, 7) AS a FROM range(3000)) JOIN (SELECT nullif(id, 7) AS b FROM range(3000))
ON a = b OR (a IS NULL AND b IS NULL);
----
n:bigint
3000

-- case: a truncated NULL compared with a time inside a unit is unknown
CREATE TEMP VIEW times AS VALUES (1, timestamp'2020-01-01', date'2020-01-01'), (2, NULL, NULL) AS t(id, ts, day);
SELECT id, date_trunc('month', ts) = '2020-06-15' AS same, timestamp'2020-06-15' <> date_trunc('week', ts) AS other,
  date_trunc('month', ts) <=> '2020-06-15' AS safe, date_trunc('month', ts) IN ('2020-06-15') AS listed,
  trunc(day, 'MM') = '2020-06-15' AS of_day, date_trunc('month', ts) < '2020-06-15' AS earlier FROM times;
----
id:int | same:boolean | other:boolean | safe:boolean | listed:boolean | of_day:boolean | earlier:boolean
1      | false        | true          | false        | false          | false          | true
2      | NULL         | NULL          | false        | NULL           | NULL           | NULL

-- case: so a filter drops it
SELECT id FROM times WHERE date_trunc('month', ts) <> '2020-06-15';
----
id:int
1

-- case: through a subquery too
SELECT id FROM (SELECT id, date_trunc('month', ts) AS start FROM times) WHERE start <> '2020-06-15';
----
id:int
1

-- case: a NULL from an outer join differs from nothing in an EXISTS
SELECT l.id, EXISTS (SELECT 1 FROM pairs p WHERE p.id = l.id AND r.b <> p.b) AS differs
FROM range(2, 5) l LEFT JOIN VALUES (2, 5) AS r(id, b) ON l.id = r.id;
----
id:bigint | differs:boolean
2         | true
3         | false
4         | false
