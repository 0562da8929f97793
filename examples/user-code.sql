-- Run from the root of the checkout: bin/spark-sql -f examples/user-code.sql
CREATE TEMPORARY FUNCTION initials AS 'initials' USING FILE 'examples/user-code.mjs';
CREATE TEMPORARY FUNCTION geometric_mean AS 'geometricMean' USING FILE 'examples/user-code.mjs';
CREATE TEMPORARY FUNCTION words AS 'words' USING FILE 'examples/user-code.mjs';

SELECT initials('Ada King Lovelace');
SELECT geometric_mean(growth) FROM VALUES (2), (8), (NULL) AS t(growth);
SELECT * FROM words('wax, honey');

CREATE TABLE visits (hive STRING, note STRING)
ROW FORMAT SERDE 'queryString' WITH SERDEPROPERTIES ('module' = 'examples/user-code.mjs');
INSERT INTO visits VALUES ('north', 'calm & busy');
SELECT * FROM visits;
DROP TABLE visits;

CREATE TEMPORARY VIEW days USING calendar OPTIONS (module 'examples/user-code.mjs', year '2024');
SELECT count(*), count_if(weekend) FROM days;
