-- case: tumbling windows leave out rows with no time
CREATE TEMPORARY VIEW clicks AS SELECT who, timestamp('2024-06-01 ' || at) AS at
FROM VALUES ('ann', '09:00'), ('ann', '09:10'), ('ann', '09:10'), ('ann', '09:35'), ('bob', '09:19'), ('bob', NULL) v(who, at);
SELECT window.start, window.end, window_time(window), n
FROM (SELECT window, count(*) n FROM clicks GROUP BY window(at, '20 minutes'));
----
start:timestamp     | end:timestamp       | window_time(window):timestamp | n:bigint
2024-06-01 09:00:00 | 2024-06-01 09:20:00 | 2024-06-01 09:19:59.999999    | 4
2024-06-01 09:20:00 | 2024-06-01 09:40:00 | 2024-06-01 09:39:59.999999    | 1

-- case: sliding windows with an offset
SELECT window(at, '30 minutes', '20 minutes', '-5 minutes'), count(*) n FROM clicks GROUP BY window(at, '30 minutes', '20 minutes', '-5 minutes');
----
window:struct                            | n:bigint
{"start":2024-06-01 08:35:00,"end":2024-06-01 09:05:00} | 1
{"start":2024-06-01 08:55:00,"end":2024-06-01 09:25:00} | 4
{"start":2024-06-01 09:15:00,"end":2024-06-01 09:45:00} | 2
{"start":2024-06-01 09:35:00,"end":2024-06-01 10:05:00} | 1

-- case: a session lasts while rows follow within the gap
SELECT who, session_window.start, session_window.end, count(*) n FROM clicks GROUP BY 1, session_window(at, '10 minutes');
----
who:string | start:timestamp     | end:timestamp       | n:bigint
ann        | 2024-06-01 09:00:00 | 2024-06-01 09:20:00 | 3
ann        | 2024-06-01 09:35:00 | 2024-06-01 09:45:00 | 1
bob        | 2024-06-01 09:19:00 | 2024-06-01 09:29:00 | 1

-- case: the gap may differ from row to row
SELECT session_window.start, session_window.end, count(*) n FROM clicks
GROUP BY who, session_window(at, CASE who WHEN 'ann' THEN '1 hour' ELSE '-1 minute' END);
----
start:timestamp     | end:timestamp       | n:bigint
2024-06-01 09:00:00 | 2024-06-01 10:35:00 | 4

-- case: a window cannot slide further than it lasts
SELECT count(*) FROM clicks GROUP BY window(at, '5 minutes', '6 minutes');
----
error DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION
