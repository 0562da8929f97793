export * from './aes';
export * from './assertions';
export * from './bitmaps';
export * from './environment';
export * from './hashes';
export * from './input-file';
export * from './reflect';
