export * from './arithmetic';
export * from './bitwise';
export * from './signs';
