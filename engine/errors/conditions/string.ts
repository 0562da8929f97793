export const stringConditions = {};
