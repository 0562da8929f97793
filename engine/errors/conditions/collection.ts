export const collectionConditions = {};
