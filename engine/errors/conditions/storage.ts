export const storageConditions = {};
