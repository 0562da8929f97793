import { quoteName, quoteNameParts } from '../../types/type-names';
import { condition } from '../condition';
import { HOW_TO_ATTACH } from './cluster';

interface Named {
  readonly name: readonly string[];
}

interface Partitions {
  readonly table: readonly string[];
  readonly partitions: readonly string[];
}

interface DefaultValue {
  readonly column: string;
  readonly text: string;
}

const nameList = (names: readonly string[]): string => names.map(quoteName).join(', ');
const defaultOf = ({ column, text }: DefaultValue): string => `The default of ${quoteName(column)}, ${text},`;

const viewArity = condition<Named & { readonly declared: number; readonly given: number }>(
  '21S01',
  ({ name, declared, given }) =>
    `The view ${quoteNameParts(name)} names ${declared} column(s), but its query has ${given}.`,
);

export const catalogConditions = {
  METASTORE_UNAVAILABLE: condition<{ path: string; cause: string }>(
    '58030',
    ({ path, cause }) => `The metastore ${path} cannot be used: ${cause}.`,
  ),
  HIVE_METASTORE_REFUSED: condition<{ cause: string }>(
    '58000',
    ({ cause }) => `The Hive metastore refused the request: ${cause}`,
  ),
  UNSUPPORTED_IN_HIVE_METASTORE: condition<{ subject: string; cause: string }>(
    '0A000',
    ({ subject, cause }) => `Skep cannot use ${subject} with a Hive metastore: ${cause}.`,
  ),
  REQUIRES_SINGLE_PART_NAMESPACE: condition<{ namespace: readonly string[] }>(
    '42K05',
    ({ namespace }) => `A database's name has exactly one part, which is not so of [${quoteNameParts(namespace)}].`,
  ),
  PERMISSION_DENIED: condition<{ user: string; action: string; object: string }>(
    '42501',
    ({ user, action, object }) => `The user ${quoteName(user)} lacks the right '${action}' on ${object}.`,
  ),
  SCHEMA_NOT_FOUND: condition<{ name: string }>(
    '42704',
    ({ name }) => `There is no database ${quoteName(name)}. SHOW DATABASES lists those that exist.`,
  ),
  SCHEMA_ALREADY_EXISTS: condition<{ name: string }>(
    '42P06',
    ({ name }) => `The database ${quoteName(name)} already exists.`,
  ),
  SCHEMA_NOT_EMPTY: condition<{ name: string }>(
    '2BP01',
    ({ name }) => `The database ${quoteName(name)} is not empty. Add CASCADE to drop it with all that it holds.`,
  ),
  TABLE_OR_VIEW_NOT_FOUND: condition<Named & { readonly suggestion?: string }>(
    '42P01',
    ({ name, suggestion }) =>
      `The table or view ${quoteNameParts(name)} cannot be found.` +
      (suggestion === undefined ? '' : ` Did you mean ${quoteName(suggestion)}?`),
  ),
  TABLE_OR_VIEW_ALREADY_EXISTS: condition<Named>(
    '42P07',
    ({ name }) => `A table or view named ${quoteNameParts(name)} already exists.`,
  ),
  PARTITIONS_NOT_FOUND: condition<Partitions>(
    '428FT',
    ({ table, partitions }) => `${quoteNameParts(table)} has no partition ${partitions.join(', ')}.`,
  ),
  PARTITIONS_ALREADY_EXIST: condition<Partitions>(
    '428FT',
    ({ table, partitions }) => `${quoteNameParts(table)} already has the partition ${partitions.join(', ')}.`,
  ),
  TEMP_TABLE_OR_VIEW_ALREADY_EXISTS: condition<Named>(
    '42P07',
    ({ name }) => `The temporary view ${quoteNameParts(name)} already exists. Use CREATE OR REPLACE to change it.`,
  ),
  CONCURRENT_ALTER: condition<Named>(
    '40001',
    ({ name }) => `Another statement altered ${quoteNameParts(name)} meanwhile. Nothing was changed; run this again.`,
  ),
  FOLDER_IS_SHARED: condition<Named & { readonly path: string; readonly kind: string; readonly isAlias: boolean }>(
    '42501',
    ({ path, kind, name, isAlias }) =>
      `${path} is or holds the folder of ${kind} ${quoteNameParts(name)}, whose files this statement would take away. ` +
      (isAlias
        ? 'Drop that external table first, which keeps the files, or set skep.files.overwriteSharedFolders=true if that is meant.'
        : 'Use another folder, or drop or move that first.'),
  ),
  LOCATION_ALREADY_EXISTS: condition<Named & { readonly location: string }>(
    '42710',
    ({ name, location }) =>
      `The folder ${location} already holds files, which the table ${quoteNameParts(name)} would take over. ` +
      'Remove them, or read them with LOCATION.',
  ),
  INVALID_EMPTY_LOCATION: condition('42K05', () => 'A location cannot be empty.'),
  CATALOG_NOT_FOUND: condition<{ name: string }>(
    '42P08',
    ({ name }) => `There is no catalog ${quoteName(name)}: the only one is spark_catalog.`,
  ),
  INVALID_SCHEMA_OR_RELATION_NAME: condition<{ name: string }>(
    '42602',
    ({ name }) => `${quoteName(name)} cannot name a database or table: use up to 128 letters, digits and underscores.`,
  ),
  RESERVED_DATABASE_NAME: condition<{ name: string }>(
    '42939',
    ({ name }) => `The database name ${quoteName(name)} is reserved. Reach its views as ${name}.view_name.`,
  ),
  CONFLICTING_DATABASES: condition<{ operation: string; first: string; second: string }>(
    '42K05',
    ({ operation, first, second }) =>
      `${operation} works within one database, but names both ${quoteName(first)} and ${quoteName(second)}.`,
  ),
  'UNSUPPORTED_FEATURE.DROP_DATABASE': condition('0A000', () => 'The default database cannot be dropped.'),
  'UNSUPPORTED_FEATURE.TABLE_OPERATION': condition<Named & { readonly operation: string }>(
    '0A000',
    ({ name, operation }) => `${quoteNameParts(name)} does not support ${operation}.`,
  ),
  'UNSUPPORTED_FEATURE.HIVE_WITH_ANSI_INTERVALS': condition<Named>(
    '0A000',
    ({ name }) => `The Hive table ${quoteNameParts(name)} cannot hold intervals. Create it with USING parquet.`,
  ),
  WRONG_COMMAND_FOR_OBJECT_TYPE: condition<Named & { readonly operation: string; readonly found: string }>(
    '42809',
    ({ name, operation, found }) => `${operation} does not apply to ${quoteNameParts(name)}, which is ${found}.`,
  ),
  FORBIDDEN_OPERATION: condition<Named & { readonly operation: string }>(
    '42809',
    ({ name, operation }) => `${operation} does not apply to the view ${quoteNameParts(name)}.`,
  ),
  INVALID_TABLE_DEFINITION: condition<Named & { readonly cause: string }>(
    '42P16',
    ({ name, cause }) => `${quoteNameParts(name)} cannot be defined so: ${cause}.`,
  ),
  INVALID_STORAGE_FORMAT: condition<{ cause: string }>(
    '42601',
    ({ cause }) => `The storage format is invalid: ${cause}.`,
  ),
  ALL_PARTITION_COLUMNS_NOT_ALLOWED: condition('KD005', () => 'A table needs a column that is not a partition column.'),
  COLUMN_NOT_DEFINED_IN_TABLE: condition<Named & { role: string; column: string; columns: readonly string[] }>(
    '42703',
    ({ name, role, column, columns }) =>
      `The ${role} column ${quoteName(column)} is not among those of ${quoteNameParts(name)}: ${nameList(columns)}.`,
  ),
  COLUMN_ALREADY_EXISTS: condition<{ name: string }>(
    '42711',
    ({ name }) => `Two columns are named ${quoteName(name)}.`,
  ),
  COLUMN_NOT_FOUND: condition<{ column: string; columns: readonly string[] }>(
    '42703',
    ({ column, columns }) => `The column ${quoteName(column)} is not among ${nameList(columns)}.`,
  ),
  NOT_SUPPORTED_CHANGE_COLUMN: condition<{ column: string; from: string; to: string }>(
    '0A000',
    ({ column, from, to }) =>
      `The column ${quoteName(column)} cannot change from ${from} to ${to}: its files would keep the old type.`,
  ),
  'INVALID_DEFAULT_VALUE.DATA_TYPE': condition<DefaultValue & { readonly expected: string; readonly actual: string }>(
    '42623',
    (value) => `${defaultOf(value)} is of type ${value.actual}, and does not fit ${value.expected}.`,
  ),
  'INVALID_DEFAULT_VALUE.NOT_CONSTANT': condition<DefaultValue>(
    '42623',
    (value) => `${defaultOf(value)} is not constant.`,
  ),
  'INVALID_DEFAULT_VALUE.SUBQUERY_EXPRESSION': condition<DefaultValue>(
    '42623',
    (value) => `${defaultOf(value)} has a subquery, which is not allowed there.`,
  ),
  'INVALID_DEFAULT_VALUE.UNRESOLVED_EXPRESSION': condition<DefaultValue & { readonly cause: string }>(
    '42623',
    (value) => `${defaultOf(value)} cannot be computed. ${value.cause}`,
  ),
  UNSET_NONEXISTENT_PROPERTIES: condition<Named & { readonly keys: readonly string[] }>(
    '42K0J',
    ({ name, keys }) => `${quoteNameParts(name)} has no property ${nameList(keys)}. Add IF EXISTS to allow that.`,
  ),
  'INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY': condition<Named>(
    '42601',
    ({ name }) => `${quoteNameParts(name)} is not partitioned.`,
  ),
  INVALID_PARTITION_SPEC: condition<Named & { readonly cause: string }>(
    '428FT',
    ({ name, cause }) => `The PARTITION clause does not fit ${quoteNameParts(name)}: ${cause}.`,
  ),
  'CREATE_VIEW_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS': viewArity,
  'CREATE_VIEW_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS': viewArity,
  CREATE_PERMANENT_VIEW_WITHOUT_ALIAS: condition<Named>(
    '0A000',
    ({ name }) => `The view ${quoteNameParts(name)} needs a name for each computed column: add AS.`,
  ),
  INVALID_TEMP_OBJ_REFERENCE: condition<Named & { readonly kind: string; readonly temporary: string }>(
    '42K0F',
    ({ name, kind, temporary }) =>
      `The stored view ${quoteNameParts(name)} would outlast the temporary ${kind} ${quoteName(temporary)} that it uses.`,
  ),
  RECURSIVE_VIEW: condition<Named>('42K0H', ({ name }) => `The view ${quoteNameParts(name)} would read itself.`),
  ROUTINE_ALREADY_EXISTS: condition<Named>(
    '42723',
    ({ name }) => `The function ${quoteNameParts(name)} already exists.`,
  ),
  ROUTINE_NOT_FOUND: condition<Named>('42883', ({ name }) => `No function ${quoteNameParts(name)} has been created.`),
  CANNOT_DROP_BUILT_IN_FUNCTION: condition<Named>('42832', ({ name }) => `${quoteNameParts(name)} is built in.`),
  CANNOT_LOAD_FUNCTION_CLASS: condition<{ className: string }>(
    '46103',
    ({ className }) =>
      `The class ${className} is not one of Hive's built-in functions, and the embedded engine cannot load Java. ${HOW_TO_ATTACH} For JavaScript, add USING FILE 'module.mjs'.`,
  ),
  INVALID_VARIABLE_REFERENCE: condition<{ reference: string; cause: string }>(
    '42K0M',
    ({ reference, cause }) => `${reference} cannot be substituted: ${cause}.`,
  ),
};
