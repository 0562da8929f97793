-- case: an impossible date in CSV is not a silent NULL
INSERT OVERWRITE DIRECTORY '@SCRATCH@/days' USING text VALUES ('2019-06-31'), ('2019-06-30'), ('soon');
CREATE TEMPORARY VIEW days (day DATE) USING csv OPTIONS (path '@SCRATCH@/days');
SELECT * FROM days;
----
error INCONSISTENT_BEHAVIOR_CROSS_VERSION.PARSE_DATETIME_BY_NEW_PARSER

-- case: nor is it when the file is read on all threads
-- set: skep.files.parallelTextThreshold=0
SELECT * FROM days;
----
error INCONSISTENT_BEHAVIOR_CROSS_VERSION.PARSE_DATETIME_BY_NEW_PARSER

-- case: the corrected parser reads it as NULL
-- set: spark.sql.legacy.timeParserPolicy=CORRECTED
SELECT * FROM days;
----
day:date
2019-06-30
NULL
NULL

-- case: the legacy parser carries it into the next month
-- set: spark.sql.legacy.timeParserPolicy=LEGACY
SELECT * FROM days;
----
day:date
2019-06-30
2019-07-01
NULL

-- case: an impossible time in JSON
-- set: skep.files.parallelTextThreshold=0
INSERT OVERWRITE DIRECTORY '@SCRATCH@/times' USING text VALUES ('{"at":"2019-06-31 08:00:00"}');
CREATE TEMPORARY VIEW times (at TIMESTAMP) USING json OPTIONS (path '@SCRATCH@/times');
SELECT * FROM times;
----
error INCONSISTENT_BEHAVIOR_CROSS_VERSION.PARSE_DATETIME_BY_NEW_PARSER
