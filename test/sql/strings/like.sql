-- case: wildcards count code points and cross lines
SELECT s, s LIKE 'b_e' AS one, s LIKE 'b%' AS prefix, s LIKE '%\\%' AS escaped, s ILIKE 'B_E' AS folded
FROM VALUES ('bee'), ('b🐝e'), ('b\ne'), ('50%'), (''), (NULL) AS t(s);
----
s:string | one:boolean | prefix:boolean | escaped:boolean | folded:boolean
""       | false       | false          | false           | false
"b\ne"   | true        | true           | false           | true
50%      | false       | false          | true            | false
b🐝e     | true        | true           | false           | true
bee      | true        | true           | false           | true
NULL     | NULL        | NULL           | NULL            | NULL

-- case: a pattern from a column
SELECT p, 'a_%' LIKE p AS found FROM VALUES ('a__'), ('a\\_\\%'), ('a\\%_'), ('%'), (NULL) AS t(p);
----
p:string | found:boolean
%        | true
a__      | true
a\_\%    | true
a\%_     | false
NULL     | NULL

-- case: with another escape character, a backslash is plain
SELECT s, s LIKE 'a\\!_' ESCAPE '!' AS found FROM VALUES ('a\\_'), ('a\\b'), ('a_') AS t(s);
----
s:string | found:boolean
a_       | false
a\_      | true
a\b      | false

-- case: ANY and ALL treat a NULL pattern as OR and AND do
SELECT s, s LIKE ANY ('b%', NULL) AS a, s LIKE ALL ('b%', NULL) AS b, s NOT LIKE ANY ('b%', '%e') AS c, s NOT LIKE ALL ('b%', '%e') AS d
FROM VALUES ('bee'), ('hive'), ('wax') AS t(s);
----
s:string | a:boolean | b:boolean | c:boolean | d:boolean
bee      | true      | NULL      | false     | false
hive     | NULL      | false     | true      | false
wax      | NULL      | false     | true      | true

-- case: only wildcards can be escaped
SELECT s LIKE '\\b' FROM VALUES ('b') AS t(s);
----
error INVALID_FORMAT.ESC_IN_THE_MIDDLE

-- case: a pattern cannot end in its escape
SELECT 'b' LIKE p FROM VALUES ('b\\') AS t(p);
----
error INVALID_FORMAT.ESC_AT_THE_END
