import path from 'node:path';

/** Where the build put a file. */
export const builtFile = (name: string): string =>
  path.join(path.dirname(require.resolve('skep/package.json')), 'dist', name);
