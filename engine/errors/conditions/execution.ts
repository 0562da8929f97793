export const executionConditions = {};
