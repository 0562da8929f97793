export const numberConditions = {};
