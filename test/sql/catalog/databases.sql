-- case: a database is listed in lower case
CREATE DATABASE Catalog_Orchard COMMENT 'trees' WITH DBPROPERTIES (soil = 'clay');
SHOW DATABASES LIKE 'catalog_orch*|nothing';
----
namespace:string
catalog_orchard

-- case: a name is taken once
CREATE DATABASE IF NOT EXISTS catalog_orchard;
CREATE DATABASE catalog_orchard;
----
error SCHEMA_ALREADY_EXISTS

-- case: a table can be named in full
CREATE TABLE spark_catalog.catalog_orchard.pears (kind STRING);
SHOW TABLES IN catalog_orchard;
----
namespace:string | tableName:string | isTemporary:boolean
catalog_orchard  | pears            | false

-- case: a database with a table is not dropped
DROP DATABASE catalog_orchard;
----
error SCHEMA_NOT_EMPTY

-- case: CASCADE drops the tables and their rows
INSERT INTO catalog_orchard.pears VALUES ('comice');
DROP DATABASE catalog_orchard CASCADE;
CREATE DATABASE catalog_orchard;
CREATE TABLE catalog_orchard.pears (kind STRING);
SELECT count(*) AS n FROM catalog_orchard.pears;
----
n:bigint
0

-- case: a dropped database cannot be used
DROP DATABASE catalog_orchard CASCADE;
DROP DATABASE IF EXISTS catalog_orchard;
USE catalog_orchard;
----
error SCHEMA_NOT_FOUND

-- case: the default database stays
DROP DATABASE default CASCADE;
----
error UNSUPPORTED_FEATURE.DROP_DATABASE

-- case: an empty location
CREATE DATABASE catalog_nowhere LOCATION '';
----
error INVALID_EMPTY_LOCATION

-- case: listing a database that is not there
SHOW TABLES IN catalog_nowhere;
----
error SCHEMA_NOT_FOUND
