-- case: a histogram merges its closest bins
SELECT histogram_numeric(n, 3), histogram_numeric(n / 2, 2) AS halves, histogram_numeric(n, 2) FILTER (WHERE n < 0) AS none
FROM VALUES (1), (2), (3), (4), (5), (6), (20), (20), (NULL) AS t(n);
----
histogram_numeric(n, 3):array            | halves:array                            | none:array
[{"x":2,"y":3.0},{"x":5,"y":3.0},{"x":20,"y":2.0}] | [{"x":1.75,"y":6.0},{"x":10.0,"y":2.0}] | NULL

-- case: a histogram needs two bins
SELECT histogram_numeric(id, 1) FROM range(3);
----
error DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

-- case: count-min sketches of numbers and of text
SELECT md5(count_min_sketch(n, 0.1D, 0.9D, 42)) AS numbers, md5(count_min_sketch(s, 0.1D, 0.9D, -3)) AS texts
FROM VALUES (-7L, 'pear'), (9000000000000L, 'quince é'), (-7L, ''), (NULL, NULL) AS t(n, s);
----
numbers:string                   | texts:string
bfe74deb0fd2366c12840ee25b9a7460 | 3d1133621df0911150dfcc9df1850e6f

-- case: the bytes of small HyperLogLog sketches
SELECT hex(hll_sketch_agg(n)) AS a, hex(hll_sketch_agg(s, 5)) AS b, hex(hll_sketch_agg(n) FILTER (WHERE n < 0)) AS c
FROM VALUES (41, 'a text of more than sixteen bytes'), (41, '') AS t(n, s);
----
a:string                                 | b:string                                 | c:string
0201070C030001080222B40400000000000000000000000000000000000000000000000000000000 | 02010705030001087D730A0B00000000000000000000000000000000000000000000000000000000 | 0201070C030400080000000000000000000000000000000000000000000000000000000000000000

-- case: small sketches count exactly
SELECT hll_sketch_estimate(hll_sketch_agg(id)) AS a, hll_sketch_estimate(hll_union(hll_sketch_agg(id), hll_sketch_agg(id + 50))) AS b FROM range(150);
----
a:bigint | b:bigint
150      | 200

-- case: large sketches come close
SELECT abs(hll_sketch_estimate(hll_union_agg(s, true)) - 5000) < 400 AS close
FROM (SELECT hll_sketch_agg(id) AS s FROM range(3000) UNION ALL SELECT hll_sketch_agg(id, 10) FROM range(2000, 5000));
----
close:boolean
true

-- case: sketches of different sizes
SELECT hll_union(hll_sketch_agg(id, 6), hll_sketch_agg(id, 7)) FROM range(3);
----
error HLL_UNION_DIFFERENT_LG_K

-- case: bytes that are no sketch
SELECT hll_sketch_estimate(X'0102');
----
error ANY

-- case: too few registers
SELECT hll_sketch_agg(id, 3) FROM range(3);
----
error HLL_INVALID_LG_K

-- case: bitmaps
SELECT hex(substr(bitmap_or_agg(b), 1, 3)) AS start, length(bitmap_or_agg(b)) AS size
FROM (SELECT bitmap_construct_agg(id * 3) AS b FROM range(6) GROUP BY id % 2);
----
start:string | size:int
499200       | 4096
