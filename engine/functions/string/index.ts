export * from './characters';
export * from './concat';
export * from './like';
export * from './pad';
export * from './regexp';
export * from './search';
export * from './substring';
export * from './trim';
