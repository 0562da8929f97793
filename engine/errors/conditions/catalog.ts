export const catalogConditions = {};
