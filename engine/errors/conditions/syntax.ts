export const syntaxConditions = {};
