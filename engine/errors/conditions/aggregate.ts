export const aggregateConditions = {};
