-- case: a binary key is found
CREATE TABLE digests USING parquet AS SELECT unhex(md5(string(id % 10))) AS digest FROM range(0, 200, 1, 1);
SELECT count(*) AS n FROM digests WHERE digest = unhex(md5('3'));
----
n:bigint
20

-- case: a computed NaN is found
CREATE TABLE readings USING parquet AS
SELECT IF(id % 2 = 0, double('inf') * (id - id), 5D) AS x, IF(id % 2 = 0, id * 0 * -1D, 5D) AS z FROM range(0, 100, 1, 1);
SELECT count(*) AS n FROM readings WHERE x = double('NaN');
----
n:bigint
50

-- case: LIKE takes a prefix that ends in the greatest byte of its place
CREATE TABLE words USING parquet AS VALUES ('папа'), ('суп да'), ('绿茶色'), ('ÿx'), ('a\u007Fbc') AS t(word);
SELECT
  (SELECT count(*) FROM words WHERE word LIKE 'п%а') AS a, (SELECT count(*) FROM words WHERE word LIKE 'суп_да') AS b,
  (SELECT count(*) FROM words WHERE word LIKE '绿%色') AS c, (SELECT count(*) FROM words WHERE word LIKE 'ÿ_') AS d,
  (SELECT count(*) FROM words WHERE word LIKE 'a\u007F%c') AS e, (SELECT count(*) FROM words WHERE word LIKE 'п%') AS f,
  (SELECT count(*) FROM words WHERE startswith(word, 'суп')) AS g, (SELECT count(*) FROM words WHERE word RLIKE '^п.*а$') AS h;
----
a:bigint | b:bigint | c:bigint | d:bigint | e:bigint | f:bigint | g:bigint | h:bigint
1        | 1        | 1        | 1        | 1        | 1        | 1        | 1
