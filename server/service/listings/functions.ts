import { INT, STRING } from '../../../engine/base/types/data-type';
import { builtInFunctions } from '../../../engine/functions/registry';
import type { RowsOutcome } from '../../../engine/plan/result';
import type { Session } from '../../../engine/runtime/session';
import type { Request } from '../../../thrift-idl/messages';
import { layOut } from './layout';
import { namePattern } from './name-pattern';

/** `DatabaseMetaData.functionResultUnknown`, which Spark gives for every function. */
const RESULT_UNKNOWN = 0;

/** As in Spark, the built-in and temporary functions are listed under each database that matches. */
export async function listFunctions(request: Request<'GetFunctions'>, session: Session): Promise<RowsOutcome> {
  const { access } = session;
  const databases = (await access.listDatabaseNames()).filter(namePattern(request.schemaName).matches);
  const stored = await Promise.all(databases.map((database) => access.listFunctions(database)));
  return layOut(
    {
      FUNCTION_CAT: STRING,
      FUNCTION_SCHEM: STRING,
      FUNCTION_NAME: STRING,
      REMARKS: STRING,
      FUNCTION_TYPE: INT,
      SPECIFIC_NAME: STRING,
    },
    databases.flatMap((database, index) => {
      const created = new Map([...stored[index], ...session.temporaryFunctions]);
      const names = [...new Set([...builtInFunctions.keys(), ...created.keys()])];
      return names
        .filter(namePattern(request.functionName).matches)
        .sort()
        .map((name) => ({
          FUNCTION_CAT: '',
          FUNCTION_SCHEM: database,
          FUNCTION_NAME: name,
          REMARKS: builtInFunctions.get(name)?.doc ?? '',
          FUNCTION_TYPE: RESULT_UNKNOWN,
          SPECIFIC_NAME: builtInFunctions.get(name)?.name ?? created.get(name)?.className,
        }));
    }),
  );
}
