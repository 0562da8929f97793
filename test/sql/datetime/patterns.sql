-- case: a constant pattern and a column of patterns agree
SELECT date_format(t, "y yy M MM MMM MMMM d dd D DDD E EEEE '100%' h hh H HH m mm s ss SSS SSSSSS a") by_constant, date_format(t, p) by_column
FROM VALUES (TIMESTAMP '2005-01-02 00:04:05.0067'), (TIMESTAMP '1950-12-31 12:59:59.999999'), (TIMESTAMP '0987-06-05 04:03:02') a(t),
  VALUES ("y yy M MM MMM MMMM d dd D DDD E EEEE '100%' h hh H HH m mm s ss SSS SSSSSS a") b(p);
----
by_constant:string                       | by_column:string
987 87 6 06 Jun June 5 05 156 156 Tue Tuesday 100% 4 04 4 04 3 03 2 02 000 000000 AM | 987 87 6 06 Jun June 5 05 156 156 Tue Tuesday 100% 4 04 4 04 3 03 2 02 000 000000 AM
1950 50 12 12 Dec December 31 31 365 365 Sun Sunday 100% 12 12 12 12 59 59 59 59 999 999999 PM | 1950 50 12 12 Dec December 31 31 365 365 Sun Sunday 100% 12 12 12 12 59 59 59 59 999 999999 PM
2005 05 1 01 Jan January 2 02 2 002 Sun Sunday 100% 12 12 0 00 4 04 5 05 006 006700 AM | 2005 05 1 01 Jan January 2 02 2 002 Sun Sunday 100% 12 12 0 00 4 04 5 05 006 006700 AM

-- case: eras, long years, quarters and odd hours
SELECT date_format(t, "yyyy|yy|QQQ|QQQQ|k K|S|[F]|''") a, date_format(t, 'yyyy G GGGG') b
FROM VALUES (TIMESTAMP '-0099-05-20 00:00:00.99'), (TIMESTAMP '+12345-11-08 12:00:00') v(t);
----
a:string                              | b:string
"-0099|99|Q2|2nd quarter|24 0|9|6|'"  | 0100 BC Before Christ
"+12345|45|Q4|4th quarter|12 0|0|1|'" | +12345 AD Anno Domini

-- case: offsets
-- set: spark.sql.session.timeZone=-03:30
SELECT date_format(TIMESTAMP '2024-01-01', 'X XX XXX x Z ZZZZ ZZZZZ O OOOO VV z') AS offsets;
----
offsets:string
-0330 -0330 -03:30 -0330 -0330 GMT-03:30 -03:30 GMT-3:30 GMT-03:30 -03:30 -03:30

-- case: parsing a column
SELECT s, to_timestamp(s, 'd/M/yyyy HH:mm:ss.SSS') t
FROM VALUES ('7/3/2024 01:02:03.5'), ('07/03/0024 01:02:03.125'), ('30/2/2024 01:02:03.5'), ('7/3/2024 24:00:00.0'), ('7/3/2024 01:02:60.0'), ('soon'), (NULL) v(s);
----
s:string                | t:timestamp
07/03/0024 01:02:03.125 | 0024-03-07 01:02:03.125
7/3/2024 01:02:03.5     | 2024-03-07 01:02:03.5
7/3/2024 01:02:60.0     | NULL
7/3/2024 24:00:00.0     | NULL
30/2/2024 01:02:03.5    | NULL
NULL                    | NULL
soon                    | NULL

-- case: fields that touch, and names in any case
SELECT to_date(a, 'yyyyMMdd') a, to_date(b, 'dd MMM yyyy') b, to_timestamp(c, 'MMMM d yy h:mma') c
FROM VALUES ('20240307', '07 mar 2024', 'MARCH 7 99 12:05am'), ('20241307', '07 Mrz 2024', 'may 1 01 1:00PM') v(a, b, c);
----
a:date     | b:date     | c:timestamp
2024-03-07 | 2024-03-07 | 2099-03-07 00:05:00
NULL       | NULL       | 2001-05-01 13:00:00

-- case: optional sections and zones
SELECT s, to_timestamp(s, "yyyy-MM-dd['T'HH:mm[:ss]][XXX][ z]") t
FROM VALUES ('2024-07-01'), ('2024-07-01T10:30'), ('2024-07-01T10:30:15+02:00'), ('2024-07-01T10:30Z'), ('2024-07-01T10:30 PDT'),
  ('2024-07-01T10:30 Asia/Tokyo'), ('2024-07-01T10:30 GMT-01:00') v(s);
----
s:string                    | t:timestamp
2024-07-01                  | 2024-07-01 00:00:00
2024-07-01T10:30            | 2024-07-01 10:30:00
2024-07-01T10:30 Asia/Tokyo | 2024-07-01 01:30:00
2024-07-01T10:30 GMT-01:00  | 2024-07-01 11:30:00
2024-07-01T10:30 PDT        | 2024-07-01 17:30:00
2024-07-01T10:30:15+02:00   | 2024-07-01 08:30:15
2024-07-01T10:30Z           | 2024-07-01 10:30:00

-- case: text that only the old parser read is an error
SELECT to_date(s, 'yyyy-MM-dd') FROM VALUES ('2024-03-07'), ('2024-3-7') v(s);
----
error INCONSISTENT_BEHAVIOR_CROSS_VERSION.PARSE_DATETIME_BY_NEW_PARSER

-- case: the CORRECTED policy makes it NULL
-- set: spark.sql.legacy.timeParserPolicy=CORRECTED
SELECT to_date(s, 'yyyy-MM-dd') d FROM VALUES ('2024-03-07'), ('2024-3-7'), ('2024-03-07 noon') v(s);
----
d:date
2024-03-07
NULL
NULL

-- case: the LEGACY policy reads it, and has week letters
-- set: spark.sql.legacy.timeParserPolicy=LEGACY
SELECT to_date(s, 'yyyy-MM-dd') d, date_format(to_date(s, 'yyyy-MM-dd'), 'YYYY ww W u F EEEEE') w
FROM VALUES ('2024-12-29'), ('2022-1-1'), ('2024-03-07 noon'), ('2024-13-01') v(s);
----
d:date     | w:string
2022-01-01 | 2022 01 1 6 1 Saturday
2024-03-07 | 2024 10 2 4 1 Thursday
2024-12-29 | 2025 01 5 7 5 Sunday
NULL       | NULL

-- case: week letters are otherwise refused
SELECT date_format(DATE '2024-03-07', 'YYYY');
----
error INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION

-- case: text that does not fit fails in ANSI mode
-- set: spark.sql.ansi.enabled=true
SELECT unix_timestamp(s, 'yyyy') FROM VALUES ('2024'), ('never') v(s);
----
error CANNOT_PARSE_TIMESTAMP

-- case: try_to_timestamp does not
-- set: spark.sql.ansi.enabled=true
SELECT try_to_timestamp(s, 'yyyy') a, try_to_timestamp(s) b FROM VALUES ('2024'), ('never') v(s);
----
a:timestamp         | b:timestamp
2024-01-01 00:00:00 | 2024-01-01 00:00:00
NULL                | NULL
