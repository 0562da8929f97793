// Runs every .sql file below this folder. `npx jest test/sql -t string/` picks files by their path.
import { runSqlFile } from '../support/run-sql-file';
import { describeSqlFiles, sqlFileNames } from '../support/sql-tests';
import { useServer } from '../support/test-server';

const server = useServer();

describeSqlFiles(sqlFileNames(), (file, cases) => runSqlFile(file, cases, server().port));
