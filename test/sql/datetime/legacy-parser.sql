-- case: week letters
-- set: spark.sql.legacy.timeParserPolicy=LEGACY
SELECT t, p, to_date(t, p) AS day FROM VALUES
  ('2021-05-19', 'YYYY-MM-dd'), ('21 20 3', 'YY w u'), ('2021 53', 'YYYY w'), ('2021 1', 'yyyy w'), ('2021 9', 'yyyy w'),
  ('2021-05 3 Wed', 'yyyy-MM W E'), ('2021-05 3 Wed', 'yyyy-MM F E'), ('2021-05 Wed', 'yyyy-MM E'), ('2021-05-19 2', 'yyyy-MM-dd W')
AS v(t, p);
----
t:string      | p:string     | day:date
21 20 3       | YY w u       | 2021-05-12
2021 1        | yyyy w       | NULL
2021 9        | yyyy w       | 2021-02-21
2021 53       | YYYY w       | NULL
2021-05 3 Wed | yyyy-MM F E  | 2021-05-19
2021-05 3 Wed | yyyy-MM W E  | 2021-05-12
2021-05 Wed   | yyyy-MM E    | 2021-05-05
2021-05-19    | YYYY-MM-dd   | 2020-12-27
2021-05-19 2  | yyyy-MM-dd W | NULL

-- case: a zone's name says the season
-- set: spark.sql.legacy.timeParserPolicy=LEGACY
SELECT t, to_timestamp(t, 'yyyy-MM-dd HH z') AS at FROM VALUES
  ('2021-08-09 06 PST'), ('2021-02-09 06 CEST'), ('2021-08-09 06 Eastern Standard Time')
AS v(t);
----
t:string                            | at:timestamp
2021-02-09 06 CEST                  | 2021-02-09 04:00:00
2021-08-09 06 Eastern Standard Time | 2021-08-09 11:00:00
2021-08-09 06 PST                   | 2021-08-09 14:00:00

-- case: the session's zone settles a name that several share
-- set: spark.sql.legacy.timeParserPolicy=LEGACY
-- set: spark.sql.session.timeZone=Asia/Kolkata
SELECT unix_timestamp('2021-08-09 06 IST', 'yyyy-MM-dd HH z') AS seconds;
----
seconds:bigint
1628469000

-- case: otherwise a shared name has Java's first zone
-- set: spark.sql.legacy.timeParserPolicy=LEGACY
SELECT z, to_timestamp(concat('2020-07-01 12 ', z), 'yyyy-MM-dd HH z') AS july, to_timestamp(concat('2020-01-01 12 ', z), 'yyyy-MM-dd HH z') AS january
FROM (SELECT explode(array('IST', 'IDT', 'BST', 'ACST', 'CLST', 'CLT', 'EAST', 'GDT', 'GST')) AS z);
----
z:string | july:timestamp      | january:timestamp
ACST     | 2020-07-01 02:30:00 | 2020-01-01 02:30:00
BST      | 2020-07-01 11:00:00 | 2020-01-01 11:00:00
CLST     | 2020-07-01 15:00:00 | 2020-01-01 15:00:00
CLT      | 2020-07-01 16:00:00 | 2020-01-01 16:00:00
EAST     | 2020-07-01 09:00:00 | 2020-01-01 09:00:00
GDT      | 2020-07-01 08:00:00 | 2020-01-01 08:00:00
GST      | 2020-07-01 08:00:00 | 2020-01-01 08:00:00
IDT      | 2020-07-01 09:00:00 | 2020-01-01 09:00:00
IST      | 2020-07-01 10:00:00 | 2020-01-01 10:00:00

-- case: in files Y is the year
-- set: spark.sql.legacy.timeParserPolicy=LEGACY
SELECT from_csv('2021-08-09 06 PST', 'at TIMESTAMP', map('timestampFormat', 'YYYY-MM-dd HH z')) AS parsed;
----
parsed:struct
{"at":2021-08-09 14:00:00}

-- case: days before the Gregorian calendar are Julian
-- set: spark.sql.legacy.timeParserPolicy=LEGACY
SELECT string(to_date('1500-02-29', 'yyyy-MM-dd')) AS leap, string(to_date('1582-10-10', 'yyyy-MM-dd')) AS skipped,
  string(from_csv('1582-10-10', 't DATE', map('dateFormat', 'yyyy-MM-dd')).t) AS lenient,
  string(to_date('1500 61', 'yyyy D')) AS counted, string(to_date('1500-03-01 Sun', 'yyyy-MM-dd EEE')) AS named;
----
leap:string | skipped:string | lenient:string | counted:string | named:string
1500-03-01  | NULL           | 1582-10-20     | 1500-03-01     | 1500-03-01

-- case: Julian days have their own weekdays and weeks
-- set: spark.sql.legacy.timeParserPolicy=LEGACY
SELECT date_format(DATE '1500-03-01', 'EEE D YYYY w W u F') AS early, date_format(DATE '1582-10-10', 'yyyy-MM-dd EEE D') AS skipped,
  date_format(DATE '1582-10-20', 'YYYY w W u') AS shortened;
----
early:string | skipped:string | shortened:string
Sun 61 1500 10 1 7 1 | 1582-10-15 Fri 278 | 1582 41 2 3

-- case: MSK is the time of Minsk, and in files that of today
-- set: spark.sql.legacy.timeParserPolicy=LEGACY
SELECT string(to_timestamp(s, 'yyyy-MM-dd HH:mm z')) AS parsed,
  string(from_csv(s, 't TIMESTAMP', map('timestampFormat', 'yyyy-MM-dd HH:mm z')).t) AS stored
FROM VALUES ('2012-06-01 12:00 MSK'), ('2005-01-01 12:00 MSK'), ('2005-06-01 12:00 MSD') AS t(s);
----
parsed:string       | stored:string
2012-06-01 09:00:00 | 2012-06-01 09:00:00
2005-01-01 10:00:00 | 2005-01-01 09:00:00
2005-06-01 09:00:00 | 2005-06-01 09:00:00
