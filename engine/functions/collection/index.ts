export * from './arrays';
export * from './constructors';
export * from './higher-order';
export * from './lookup';
export * from './maps';
export * from './ordering';
export * from './sequence';
export * from './sets';
