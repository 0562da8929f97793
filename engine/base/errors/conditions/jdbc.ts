import { condition } from '../condition';

/** None of these shows a URL, which may hold a password. */
export const jdbcConditions = {
  UNSUPPORTED_JDBC_DATABASE: condition<{ subprotocol: string }>(
    '0A000',
    ({ subprotocol }) => `The JDBC source speaks to PostgreSQL alone, and this URL is for ${subprotocol}.`,
  ),
  INVALID_JDBC_OPTIONS: condition<{ cause: string }>('42616', ({ cause }) => `Cannot use this JDBC source: ${cause}.`),
  JDBC_SCHEMA_MISMATCH: condition<{ column: string; declared: string; actual: string }>(
    '42K09',
    ({ column, declared, actual }) =>
      `The column \`${column}\` is ${declared} here, and ${actual} in PostgreSQL. Create the table or view without a list of columns.`,
  ),
  'FAILED_JDBC.CONNECTION': condition<{ address: string; cause: string }>(
    '08001',
    ({ address, cause }) => `The connection to PostgreSQL at ${address} failed: ${cause}.`,
  ),
  'FAILED_JDBC.STATEMENT': condition<{ cause: string; code: string }>(
    'HV000',
    ({ cause, code }) => `PostgreSQL failed with ${code}: ${cause}.`,
  ),
  'FAILED_JDBC.READ_VALUE': condition<{ column: string; value: string; type: string }>(
    '22000',
    ({ column, value, type }) =>
      `The column \`${column}\` holds ${value}, which does not fit ${type}. The option customSchema can give it another type.`,
  ),
  'FAILED_JDBC.PARTIAL_OVERWRITE': condition<{ table: string; cause: string }>(
    '55000',
    ({ table, cause }) => `${table} cannot be emptied for an overwrite: ${cause}.`,
  ),
  'FAILED_JDBC.CASCADING_OVERWRITE': condition<{ table: string; dependent: string }>(
    '2BP01',
    ({ table, dependent }) => `Overwriting ${table} would change the rows of ${dependent} through a foreign key.`,
  ),
};
