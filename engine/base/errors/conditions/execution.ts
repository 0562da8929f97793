import { condition } from '../condition';

export const executionConditions = {
  SCALAR_SUBQUERY_TOO_MANY_ROWS: condition('21000', () => 'A subquery that stands for one value gave several rows.'),
  CLIENT_CODE_DISABLED: condition<{ feature: string; setting: string }>(
    '42501',
    ({ feature, setting }) =>
      `${feature} runs a client's code on the server, which this one does not allow. Its operator can start it with ${setting}=true.`,
  ),
  SCRIPT_FAILED: condition<{ command: string; outcome: string; errors: string }>(
    '38000',
    ({ command, outcome, errors }) =>
      `The script '${command}' ${outcome}.${errors && ` Its error output ends:\n${errors}`}`,
  ),
  OUT_OF_MEMORY: condition(
    '53200',
    () => 'The statement needs more memory than is free. Start the server with a larger --driver-memory.',
  ),
  OUT_OF_DISK_SPACE: condition('53100', () => 'The disk is full: there is no room to write results or to spill.'),
  STATEMENT_TOO_COMPLEX: condition('54001', () => 'The statement nests too deeply to run. Split it into steps.'),
  VALUE_OUT_OF_ENGINE_RANGE: condition(
    '22003',
    () => 'A value in the statement grew past the range in which the embedded engine computes.',
  ),
  'FAILED_READ_FILE.FILE_NOT_EXIST': condition<{ path: string }>(
    'KD001',
    ({ path }) => `${path} was removed while the statement ran. Run it again.`,
  ),
  'FAILED_READ_FILE.NO_HINT': condition<{ path: string; cause: string }>(
    'KD001',
    ({ path, cause }) => `Cannot read ${path}: ${cause}.`,
  ),
};
