export * from './comparison';
export { coalesce, conditional, nullIf, nvl, nvl2, when } from './conditional';
export * from './connectives';
export { groupingBit, groupingId } from './grouping';
export { struct } from './extraction';
