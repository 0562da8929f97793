-- case: wall times in a gap move on, and those in an overlap take the first offset
SELECT s, to_utc_timestamp(s, 'Europe/Berlin') by_constant, to_utc_timestamp(s, z) by_column
FROM VALUES ('2023-03-26 01:59:59'), ('2023-03-26 02:30:00'), ('2023-03-26 03:00:00'), ('2023-10-29 02:30:00'), ('2023-10-29 03:00:00'),
  ('1916-06-01 00:00:00'), ('1850-06-01 00:00:00'), ('7023-07-01 00:00:00') a(s), VALUES ('Europe/Berlin') b(z);
----
s:string            | by_constant:timestamp | by_column:timestamp
1850-06-01 00:00:00 | 1850-05-31 23:06:32   | 1850-05-31 23:06:32
1916-06-01 00:00:00 | 1916-05-31 22:00:00   | 1916-05-31 22:00:00
2023-03-26 01:59:59 | 2023-03-26 00:59:59   | 2023-03-26 00:59:59
2023-03-26 02:30:00 | 2023-03-26 01:30:00   | 2023-03-26 01:30:00
2023-03-26 03:00:00 | 2023-03-26 01:00:00   | 2023-03-26 01:00:00
2023-10-29 02:30:00 | 2023-10-29 00:30:00   | 2023-10-29 00:30:00
2023-10-29 03:00:00 | 2023-10-29 02:00:00   | 2023-10-29 02:00:00
7023-07-01 00:00:00 | 7023-06-30 22:00:00   | 7023-06-30 22:00:00

-- case: every form of zone id
SELECT z, from_utc_timestamp('2023-07-01 12:00:00', z) AS local
FROM VALUES ('Z'), ('+5'), ('-3:30'), ('+010203'), ('GMT+8'), ('UTC-01:15'), ('Etc/GMT+2'), ('EST'), ('PST'), ('CET'), ('Australia/Lord_Howe') v(z);
----
z:string            | local:timestamp
-3:30               | 2023-07-01 08:30:00
+5                  | 2023-07-01 17:00:00
+010203             | 2023-07-01 13:02:03
Australia/Lord_Howe | 2023-07-01 22:30:00
CET                 | 2023-07-01 14:00:00
EST                 | 2023-07-01 07:00:00
Etc/GMT+2           | 2023-07-01 10:00:00
GMT+8               | 2023-07-01 20:00:00
PST                 | 2023-07-01 05:00:00
UTC-01:15           | 2023-07-01 10:45:00
Z                   | 2023-07-01 12:00:00

-- case: converting wall times
SELECT convert_timezone('America/Chicago', 'Asia/Kolkata', t) AS converted
FROM VALUES (TIMESTAMP_NTZ '2022-03-13 02:30:00'), (TIMESTAMP_NTZ '2022-11-06 01:30:00') v(t);
----
converted:timestamp
2022-03-13 14:00:00
2022-11-06 12:00:00

-- case: days follow the wall clock, and hours do not
-- set: spark.sql.session.timeZone=America/Chicago
SELECT unix_seconds(t + INTERVAL '1' DAY) - unix_seconds(t) a_day, unix_seconds(t + INTERVAL '23' HOUR) - unix_seconds(t) hours,
  unix_seconds(t - INTERVAL '1' DAY) - unix_seconds(t) back, unix_seconds(t + INTERVAL '1' MONTH) - unix_seconds(t) a_month,
  t - TIMESTAMP '2022-03-01' since, timestampdiff(HOUR, TIMESTAMP '2022-03-01', t) whole, months_between(t, '2022-01-01') months
FROM VALUES (TIMESTAMP '2022-03-12 02:30:00'), (TIMESTAMP '2022-03-13 12:00:00'), (TIMESTAMP '2022-11-05 01:30:00'), (TIMESTAMP '2022-11-07 01:30:00') v(t);
----
a_day:bigint | hours:bigint | back:bigint | a_month:bigint | since:interval_day_time | whole:bigint | months:double
86400        | 82800        | -82800      | 2678400        | 12 12:00:00.000000000   | 300          | 2.40188172
86400        | 82800        | -86400      | 2592000        | 251 01:30:00.000000000  | 6025         | 10.19556452
86400        | 82800        | -86400      | 2595600        | 249 01:30:00.000000000  | 5977         | 10.13104839
86400        | 82800        | -86400      | 2674800        | 11 02:30:00.000000000   | 266          | 2.35819892

-- case: truncation stays on its side of an overlap
-- set: spark.sql.session.timeZone=Atlantic/Azores
SELECT unix_seconds(date_trunc('hour', t)) h, unix_seconds(date_trunc('day', t)) d, unix_seconds(date_trunc('month', t)) m
FROM VALUES (TIMESTAMP '2023-10-29 00:30:00Z'), (TIMESTAMP '2023-10-29 01:30:00Z'), (TIMESTAMP '2023-03-26 12:00:00Z') v(t);
----
h:bigint   | d:bigint   | m:bigint
1679832000 | 1679792400 | 1677632400
1698537600 | 1698537600 | 1696118400
1698541200 | 1698541200 | 1696118400

-- case: formatting and parsing use the session's zone
-- set: spark.sql.session.timeZone=Australia/Sydney
SELECT date_format(t, 'yyyy-MM-dd HH:mm') plain, date_format(t, 'HH:mm z, zzzz, VV, XXX') zoned, from_unixtime(unix_seconds(t)) seconds,
  unix_timestamp(string(t)) parsed
FROM VALUES (TIMESTAMP '2023-04-01 15:30:00Z'), (TIMESTAMP '2023-04-01 16:30:00Z') v(t);
----
plain:string     | zoned:string                             | seconds:string      | parsed:bigint
2023-04-02 02:30 | 02:30 AEDT, Australian Eastern Daylight Time, Australia/Sydney, +11:00 | 2023-04-02 02:30:00 | 1680363000
2023-04-02 02:30 | 02:30 AEST, Australian Eastern Standard Time, Australia/Sydney, +10:00 | 2023-04-02 02:30:00 | 1680363000
