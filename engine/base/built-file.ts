import { readFileSync } from 'node:fs';
import path from 'node:path';
import { INSTALLATION } from './server-files';

/** Where the build put a file. */
export const builtFile = (name: string): string => path.join(INSTALLATION, 'dist', name);

// TypeScript declares it only among a browser's globals.
declare const WebAssembly: {
  Module: new (code: Buffer) => object;
  Instance: new (module: object) => { readonly exports: unknown };
};

/** What a new instance of a built WebAssembly module exports. */
export function instantiate<Exports>(name: string): Exports {
  return new WebAssembly.Instance(new WebAssembly.Module(readFileSync(builtFile(name)))).exports as Exports;
}
