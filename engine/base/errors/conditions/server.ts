import { condition } from '../condition';

export const serverConditions = {
  // Clients match the words "Invalid SessionHandle" and "Invalid OperationHandle", and some then reconnect.
  'INVALID_HANDLE.SESSION_NOT_FOUND': condition(
    'HY000',
    () => 'Invalid SessionHandle: the session was closed, has expired, or belongs to another user.',
  ),
  'INVALID_HANDLE.OPERATION_NOT_FOUND': condition(
    'HY000',
    () => 'Invalid OperationHandle: the operation was closed, has expired, or belongs to another user.',
  ),
  INVALID_REQUEST: condition<{ problem: string }>('HY000', ({ problem }) => `The request is not valid: ${problem}`),
  PROXY_USER_DENIED: condition<{ user: string; proxied: string }>(
    '28000',
    ({ user, proxied }) => `${user} may not act as ${proxied}: see hadoop.proxyuser.${user}.users and .hosts.`,
  ),
  SERVER_LIMIT_REACHED: condition<{ what: string; key: string }>(
    '08004',
    ({ what, key }) => `The server has as many ${what} as ${key} allows.`,
  ),
  STATEMENT_TIMED_OUT: condition<{ seconds: number }>(
    'HYT00',
    ({ seconds }) => `The statement timed out after ${seconds} s.`,
  ),
  RESULT_DISCARDED: condition<{ key: string; limit: number }>(
    '53200',
    ({ key, limit }) =>
      `The result was left unread while others needed its memory, and its rest did not fit on disk or in ${limit} bytes (${key}). Run the statement again.`,
  ),
  CANNOT_REWIND_RESULT: condition<{ cause: string }>(
    'HY106',
    ({ cause }) => `The rows that were fetched earlier are no longer kept: ${cause}.`,
  ),
};
