export const analysisConditions = {};
