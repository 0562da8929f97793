-- case: the end anchor also holds before a final line break
SELECT s RLIKE 'e$' AS found, hex(regexp_replace(s, 'e$', 'E')) AS replaced, hex(s) AS text FROM VALUES ('bee'), ('bee\n'), ('bee\r\n'), ('bee\n\n') AS t(s);
----
found:boolean | replaced:string | text:string
false         | 6265650A0A      | 6265650A0A
true          | 626545          | 626565
true          | 6265450A        | 6265650A
true          | 6265450D0A      | 6265650D0A

-- case: word edges know every script, and \w only ASCII
SELECT s, regexp_replace(s, r'\b', '/') AS edges, regexp_extract(s, r'\b(\w+)\b') AS word FROM VALUES ('a bee'), ('ruché wax') AS t(s);
----
s:string  | edges:string  | word:string
a bee     | /a/ /bee/     | a
ruché wax | /ruché/ /wax/ | wax

-- case: features that RE2 lacks
SELECT p, regexp_extract('aab abab Ab', p, 0) AS found
FROM VALUES ('a(?=b)b'), ('(?<=a)ab'), ('(?<!a)ab.'), (r'(ab)\1'), (r'(?<x>a)\k<x>'), ('a++a'), ('(?>a|aa)b '), (r'(x)?\1a'), (r'(?i)(ab) \1$'), (r'\Ga') AS t(p);
----
p:string     | found:string
"(?>a|aa)b " | "ab "
(?<!a)ab.    | aba
(?<=a)ab     | ab
(?<x>a)\k<x> | aa
(?i)(ab) \1$ | ab Ab
(ab)\1       | abab
(x)?\1a      | ""
\Ga          | a
a(?=b)b      | ab
a++a         | ""

-- case: classes, flags and quoting
SELECT regexp_replace(s, '[a-z&&[^aeiou]]', '_') AS consonants, regexp_replace(s, r'\p{Lu}', '_') AS capitals, regexp_replace(s, r'\p{Punct}', '_') AS marks,
  regexp_replace(s, '(?i)é', '_') AS ascii_case, regexp_replace(s, '(?iu)é', '_') AS any_case, regexp_replace(s, r'\Q.*\E', '_') AS quoted,
  regexp_replace(s, '(?x) b e + # bees', '_') AS spaced, regexp_replace(s, r'\p{IsGreek}', '_') AS greek
FROM VALUES ('Été bee.*β') AS t(s);
----
consonants:string | capitals:string | marks:string | ascii_case:string | any_case:string | quoted:string | spaced:string | greek:string
É_é _ee.*β        | _té bee.*β      | Été bee__β   | Ét_ bee.*β        | _t_ bee.*β      | Été bee_β     | Été _.*β      | Été bee.*_

-- case: a group keeps its value from an earlier round
SELECT p, regexp_extract('ab', p, 1) AS found FROM VALUES ('(?:(a)|b)+'), ('(a*)*b'), ('(a|ab)*$') AS t(p);
----
p:string     | found:string
"(?:(a)|b)+" | a
"(a|ab)*$"   | ab
(a*)*b       | ""

-- case: an empty match may follow another match
SELECT regexp_replace(s, 'e*', '-') AS replaced, regexp_extract_all(s, 'e*', 0) AS found, regexp_count(s, 'e*') AS n FROM VALUES ('beet'), (''), (NULL) AS t(s);
----
replaced:string | found:array     | n:int
-               | [""]            | 1
-b--t-          | ["","ee","",""] | 4
NULL            | NULL            | NULL

-- case: replacements name groups and escape dollars
SELECT regexp_replace(s, '(?<first>.)(.)', r'$2$10\$\\') AS swapped, regexp_replace(s, 'e', 'E', 3) AS later FROM VALUES ('bees') AS t(s);
----
swapped:string | later:string
eb0$\se0$\     | beEs

-- case: no match
SELECT regexp_extract(s, '(x)') AS a, regexp_extract_all(s, 'b(x)?') AS b, regexp_substr(s, 'x') AS c, regexp_instr(s, 'x') AS d FROM VALUES ('bee'), (NULL) AS t(s);
----
a:string | b:array | c:string | d:int
""       | [""]    | NULL     | 0
NULL     | NULL    | NULL     | NULL

-- case: split keeps empty parts and obeys its limit
SELECT s, split(s, ',') AS plain, split(s, ',', 2) AS two, split(s, '[,;]') AS class, split(s, '') AS letters, split(s, '^,') AS anchored, split(s, '(?=b)') AS ahead
FROM VALUES (',,a;b,'), ('b'), (''), (NULL) AS t(s);
----
s:string | plain:array      | two:array    | class:array        | letters:array             | anchored:array | ahead:array
,,a;b,   | ["","","a;b",""] | ["",",a;b,"] | ["","","a","b",""] | [",",",","a",";","b",","] | ["",",a;b,"]   | [",,a;","b,"]
""       | [""]             | [""]         | [""]               | [""]                      | [""]           | [""]
b        | ["b"]            | ["b"]        | ["b"]              | ["b"]                     | ["b"]          | ["b"]
NULL     | NULL             | NULL         | NULL               | NULL                      | NULL           | NULL

-- case: a bad pattern
SELECT s RLIKE '(b' FROM VALUES ('bee') AS t(s);
----
error INVALID_PARAMETER_VALUE.PATTERN

-- case: a bad group
SELECT regexp_extract(s, '(b)', 2) FROM VALUES ('bee') AS t(s);
----
error INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX

-- case: an anchor in a split sees the whole text, and not what is left of it
SELECT s, split(s, '^a') AS start, split(s, '\\bx') AS word, split(s, '\\Bx') AS inside, split(s, 'b$') AS finish
FROM VALUES ('aaab'), ('xxx xyx'), ('abbb'), (''), (NULL) AS t(s);
----
s:string | start:array | word:array      | inside:array      | finish:array
""       | [""]        | [""]            | [""]              | [""]
aaab     | ["","aab"]  | ["aaab"]        | ["aaab"]          | ["aaa",""]
abbb     | ["","bbb"]  | ["abbb"]        | ["abbb"]          | ["abb",""]
NULL     | NULL        | NULL            | NULL              | NULL
xxx xyx  | ["xxx xyx"] | ["","xx ","yx"] | ["x",""," xy",""] | ["xxx xyx"]
