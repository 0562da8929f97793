-- case: another database's URL is refused by name
CREATE TEMPORARY VIEW v USING jdbc OPTIONS (url 'jdbc:mysql://localhost/shop', dbtable 'orders');
----
error UNSUPPORTED_JDBC_DATABASE

-- case: a URL is needed
CREATE TABLE t USING org.apache.spark.sql.jdbc OPTIONS (dbtable 'orders');
----
error INVALID_JDBC_OPTIONS

-- case: dbtable and query exclude each other
CREATE TEMPORARY VIEW v USING jdbc OPTIONS (url 'jdbc:postgresql:shop', dbtable 'orders', query 'SELECT 1');
----
error INVALID_JDBC_OPTIONS

-- case: the options of a partitioned read come together
CREATE TEMPORARY VIEW v USING jdbc OPTIONS (url 'jdbc:postgresql:shop', dbtable 'orders', partitionColumn 'id');
----
error INVALID_JDBC_OPTIONS

-- case: a query cannot be written to
CREATE TABLE t USING jdbc OPTIONS (url 'jdbc:postgresql:shop', query 'SELECT 1') AS SELECT 1 AS a;
----
error INVALID_JDBC_OPTIONS

-- case: a table in another database has no partitions
CREATE TABLE t (a INT, b INT) USING jdbc OPTIONS (url 'jdbc:postgresql:shop', dbtable 'orders') PARTITIONED BY (b);
----
error INVALID_TABLE_DEFINITION
