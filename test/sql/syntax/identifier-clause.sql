-- case: any constant string names a column, a function or a table
CREATE TABLE IDENTIFIER(lower('HIVE') || 's') USING parquet AS SELECT -3 AS frames;
SELECT IDENTIFIER(substr('xabs', 2))(IDENTIFIER(reverse('semarf'))) FROM IDENTIFIER(concat_ws('.', '@DATABASE@', 'hives'));
----
abs(frames):int
3

-- case: one name may be computed with another
SELECT IDENTIFIER(IDENTIFIER('lo' || lower('WER'))('ID')) FROM range(1);
----
id:bigint
0

-- case: a view keeps its computed names
CREATE VIEW counted AS SELECT IDENTIFIER(upper('frames')) + 1 AS n FROM IDENTIFIER(trim(' hives '));
SELECT * FROM counted;
----
n:int
-2

-- case: the text is a name, and never more SQL
SELECT IDENTIFIER(lower('ID) FROM range(2) --')) FROM range(1);
----
error PARSE_SYNTAX_ERROR

-- case: a name is no number
SELECT IDENTIFIER(1 + 1);
----
error NOT_A_CONSTANT_STRING.WRONG_TYPE

-- case: a name is not NULL
SELECT IDENTIFIER(nullif('a', 'a'));
----
error NOT_A_CONSTANT_STRING.NULL

-- case: a name does not depend on a row
SELECT IDENTIFIER(string(id)) FROM range(1);
----
error NOT_A_CONSTANT_STRING.NOT_CONSTANT

-- case: a name does not depend on chance
SELECT IDENTIFIER(uuid());
----
error NOT_A_CONSTANT_STRING.NOT_CONSTANT

-- case: an option may be computed
CREATE TABLE computed (n INT) USING csv OPTIONS (nullValue 1 + 2) LOCATION '@SCRATCH@/computed';
INSERT INTO computed VALUES (NULL);
SELECT * FROM text.`@SCRATCH@/computed`;
----
value:string
3
