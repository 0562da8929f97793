-- case: each type of result
SELECT n, xpath(x, '//jar/@id') AS ids, xpath_string(x, 'box/jar[last()]') AS last, xpath_boolean(x, 'box/jar > 5') AS large, xpath_double(x, 'sum(//jar)') AS total, xpath_int(x, 'box/jar') AS first
FROM VALUES (1, '<box><jar id="p">4.9</jar><jar id="q">6</jar></box>'), (2, '<box><jar>full</jar></box>'), (3, ''), (4, NULL) AS t(n, x);
----
n:int | ids:array | last:string | large:boolean | total:double | first:int
1     | ["p","q"] | 6           | true          | 10.9         | 4
2     | []        | full        | false         | NaN          | 0
3     | NULL      | NULL        | NULL          | NULL         | NULL
4     | NULL      | NULL        | NULL          | NULL         | NULL

-- case: numbers out of range
SELECT xpath_short(x, 'n') AS short, xpath_int(x, 'n') AS int, xpath_long(x, 'n') AS long, xpath_float(x, 'n') AS float FROM VALUES ('<n>40000</n>'), ('<n>-30000000000000000000</n>') AS t(x);
----
short:smallint | int:int     | long:bigint          | float:float
-25536         | 40000       | 40000                | 40000
0              | -2147483648 | -9223372036854775808 | -30000000000000000000

-- case: namespaces are ignored, declared or not
SELECT xpath_string(x, 'box/jar') AS jar, xpath(x, 'box/@*') AS attributes
FROM VALUES ('<?xml version="1.0"?> <s:box xmlns:s="urn:shop" xml:lang="de" id="7"><u:jar>lime</u:jar></s:box>'), ('<box xmlns="urn:shop"><jar>heath</jar></box>') AS t(x);
----
jar:string | attributes:array
heath      | []
lime       | ["7","de"]

-- case: CDATA is part of the text around it
SELECT xpath_string(x, 'p/text()') AS text, xpath(x, 'p/text()') AS nodes, xpath(x, 'p') AS elements FROM VALUES ('<p>wax &amp; <![CDATA[<oil> & ]]>resin</p>') AS t(x);
----
text:string         | nodes:array | elements:array
wax & <oil> & resin | ["wax & "]  | [null]

-- case: a path is a constant
SELECT xpath('<p/>', p) FROM VALUES ('p') AS t(p);
----
error DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

-- case: a malformed document
SELECT xpath_string('<p>wax & oil</p>', 'p');
----
error INVALID_XML

-- case: an external entity is not read
SELECT xpath_string('<!DOCTYPE p [<!ENTITY outside SYSTEM "file://@SCRATCH@/note.txt">]><p>&outside;</p>', 'p');
----
error INVALID_XML

-- case: a malformed path
SELECT xpath_string('<p/>', 'p[');
----
error INVALID_XPATH
