export const datetimeConditions = {};
