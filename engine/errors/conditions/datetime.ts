import { condition } from '../condition';

export const datetimeConditions = {
  INVALID_TYPED_LITERAL: condition<{ type: string; text: string }>(
    '42604',
    ({ type, text }) => `'${text}' is not a valid ${type}.`,
  ),
  INVALID_TIMEZONE: condition<{ id: string }>(
    '22009',
    ({ id }) => `'${id}' is not a time zone. Use a region such as Europe/Rome, or an offset such as +05:30.`,
  ),
};
