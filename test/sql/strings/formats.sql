-- case: whole numbers
SELECT format_string('%d,%5d,%05d,%s', n, n, n, n) AS plain, format_string('%,d;%+d;%(d;%x;%#o;%-4dx', n, n, n, n, n, n) AS flagged FROM VALUES (1234567), (-7), (NULL) AS t(n);
----
plain:string                    | flagged:string
-7,   -7,-0007,-7               | -7;-7;(7);fffffff9;037777777771;-7  x
1234567,1234567,1234567,1234567 | 1,234,567;+1234567;1234567;12d687;04553207;1234567x
null, null, null,null           | null;null;null;null;null;nullx

-- case: fractions round their printed digits
SELECT format_string('%.2f;%e;%g;%,010.1f;%s;%a', d, d, d, d, d, d) AS text FROM VALUES (1.005D), (-99999.95D), (0D), (1E-7D), (double('NaN')) AS t(d);
----
text:string
-99999.95;-9.999995e+04;-100000;-100,000.0;-99999.95;-0x1.869ff33333333p16
0.00;0.000000e+00;0.00000;00000000.0;0.0;0x0.0p0
0.00;1.000000e-07;1.00000e-07;00000000.0;1.0E-7;0x1.ad7f29abcaf48p-24
1.01;1.005000e+00;1.00500;00000001.0;1.005;0x1.0147ae147ae14p0
NaN;NaN;NaN;       NaN;NaN;NaN

-- case: arguments by position
SELECT printf(f, 'bee', 66) AS text FROM VALUES ('%2$c%1$.2S'), ('%s %<s 100%%'), ('%b'), (NULL) AS t(f);
----
text:string
BBE
bee bee 100%
NULL
true

-- case: charsets
SELECT c, hex(encode('é🐝', c)) AS bytes, decode(encode('é🐝', c), c) AS back FROM VALUES ('UTF-8'), ('utf-16'), ('UTF-16LE'), ('US-ASCII'), ('ISO-8859-1'), ('windows-1252'), ('GBK') AS t(c);
----
c:string     | bytes:string     | back:string
GBK          | A8A63F           | é?
ISO-8859-1   | E93F             | é?
US-ASCII     | 3F3F             | ??
UTF-8        | C3A9F09F909D     | é🐝
utf-16       | FEFF00E9D83DDC1D | é🐝
UTF-16LE     | E9003DD81DDC     | é🐝
windows-1252 | E93F             | é?

-- case: base64 breaks lines, and unbase64 skips the breaks
SELECT n, length(base64(repeat('b', n))) AS encoded, length(unbase64(base64(repeat('b', n)))) AS decoded FROM VALUES (0), (57), (58), (114) AS t(n);
----
n:int | encoded:int | decoded:int
0     | 0           | 0
57    | 76          | 57
58    | 82          | 58
114   | 154         | 114

-- case: try_to_binary
SELECT s, hex(try_to_binary(s)) AS from_hex, hex(try_to_binary(s, 'base64')) AS from_base64 FROM VALUES ('bee'), ('Yg=='), ('Yg='), ('b'), ('') AS t(s);
----
s:string | from_hex:string | from_base64:string
""       | ""              | ""
b        | 0B              | NULL
bee      | 0BEE            | 6DE7
Yg=      | NULL            | NULL
Yg==     | NULL            | 62

-- case: to_binary refuses a malformed text
SELECT to_binary(s) FROM VALUES ('wax') AS t(s);
----
error CONVERSION_INVALID_INPUT

-- case: decode by search
SELECT n, decode(n, 1, 'one', NULL, 'none') AS bare, decode(n, 1, 10, 0.5) AS defaulted FROM VALUES (1), (2), (NULL) AS t(n);
----
n:int | bare:string | defaulted:decimal(11,1)
1     | one         | 10.0
2     | NULL        | 0.5
NULL  | none        | 0.5
