export const formatConditions = {};
