export { bitwiseAggregates } from './bitwise';
export { collectList, collectSet } from './collect';
export { approxCountDistinct, count, countIf } from './counts';
export { mode, selections } from './selection';
export { sums } from './sums';
