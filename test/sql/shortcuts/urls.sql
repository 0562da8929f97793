-- case: parts of plain and unusual URLs
SELECT n,
  parse_url(v, 'PROTOCOL') AS a,
  parse_url(v, 'AUTHORITY') AS b,
  parse_url(v, 'HOST') AS c,
  parse_url(v, 'PATH') AS d,
  parse_url(v, 'FILE') AS e,
  parse_url(v, 'QUERY') AS f,
  parse_url(v, 'REF') AS g,
  parse_url(v, 'USERINFO') AS h,
  parse_url(v, 'QUERY', 'k') AS i,
  parse_url(v, 'HOST', 'k') AS j
FROM VALUES
  (1, NULL),
  (2, 'http://a'),
  (3, 'https://a.b-c.org:80/p/q;r?k=1&l=2#top'),
  (4, 'http://a?'),
  (5, 'http://a/#'),
  (6, 'http://a?ak=1&k=&k=2'),
  (7, 'http://a/x&k=1?k#?k=3'),
  (8, 'http://a?x=?k=1&k=a=b%20c'),
  (9, 'http://u@a/'),
  (10, 'http://a_b/'),
  (11, 'http://a.1/'),
  (12, 'http://1.2.3.4/'),
  (13, 'http://a-/'),
  (14, 'http://a/%zz'),
  (15, 'http://a/b c'),
  (16, 'http://a/é?k=é'),
  (17, 'http://a:/'),
  (18, 'mailto:a@b') AS t(n, v);
----
n:int | a:string | b:string     | c:string  | d:string | e:string          | f:string         | g:string | h:string | i:string | j:string
1     | NULL     | NULL         | NULL      | NULL     | NULL              | NULL             | NULL     | NULL     | NULL     | NULL
2     | http     | a            | a         | ""       | ""                | NULL             | NULL     | NULL     | NULL     | NULL
3     | https    | a.b-c.org:80 | a.b-c.org | /p/q;r   | /p/q;r?k=1&l=2    | k=1&l=2          | top      | NULL     | 1        | NULL
4     | http     | a            | a         | ""       | ?                 | ""               | NULL     | NULL     | NULL     | NULL
5     | http     | a            | a         | /        | /                 | NULL             | ""       | NULL     | NULL     | NULL
6     | http     | a            | a         | ""       | ?ak=1&k=&k=2      | ak=1&k=&k=2      | NULL     | NULL     | ""       | NULL
7     | http     | a            | a         | /x&k=1   | /x&k=1?k          | k                | ?k=3     | NULL     | NULL     | NULL
8     | http     | a            | a         | ""       | ?x=?k=1&k=a=b%20c | x=?k=1&k=a=b%20c | NULL     | NULL     | a=b%20c  | NULL
9     | http     | u@a          | a         | /        | /                 | NULL             | NULL     | u        | NULL     | NULL
10    | http     | a_b          | NULL      | /        | /                 | NULL             | NULL     | NULL     | NULL     | NULL
11    | http     | a.1          | NULL      | /        | /                 | NULL             | NULL     | NULL     | NULL     | NULL
12    | http     | 1.2.3.4      | 1.2.3.4   | /        | /                 | NULL             | NULL     | NULL     | NULL     | NULL
13    | http     | a-           | NULL      | /        | /                 | NULL             | NULL     | NULL     | NULL     | NULL
14    | NULL     | NULL         | NULL      | NULL     | NULL              | NULL             | NULL     | NULL     | NULL     | NULL
15    | NULL     | NULL         | NULL      | NULL     | NULL              | NULL             | NULL     | NULL     | NULL     | NULL
16    | http     | a            | a         | /é       | /é?k=é            | k=é              | NULL     | NULL     | é        | NULL
17    | http     | a:           | a         | /        | /                 | NULL             | NULL     | NULL     | NULL     | NULL
18    | mailto   | NULL         | NULL      | NULL     | NULL              | NULL             | NULL     | NULL     | NULL     | NULL

-- case: escapes that are and are not UTF-8
SELECT n,
  url_decode(v) AS a
FROM VALUES
  (1, NULL),
  (2, ''),
  (3, 'a+b'),
  (4, 'a%2Bb+%20'),
  (5, '%c3%A9%E2%82%AC'),
  (6, '%F0%9F%98%80'),
  (7, '%C3'),
  (8, '%C0%80'),
  (9, '%ED%A0%80'),
  (10, 'é%41'),
  (11, '%2541'),
  (12, 'a%00b'),
  (13, '%+1') AS t(n, v);
----
n:int | a:string
1     | NULL
2     | ""
3     | a b
4     | "a+b  "
5     | é€
6     | 😀
7     | �
8     | ��
9     | �
10    | éA
11    | %41
12    | "a\u0000b"
13    | "\u0001"
