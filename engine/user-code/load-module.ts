import { pathToFileURL } from 'node:url';

type Exports = Readonly<Record<string, unknown>>;

/** The bundler would turn an `import()` that it can see into a `require`, which cannot load an ES module. */
const importNatively = new Function('url', 'return import(url)') as (url: string) => Promise<Exports>;

/** The exports of an ES, CommonJS or TypeScript module. */
export async function loadModule(file: string): Promise<Map<string, unknown>> {
  const exports = /\.[cm]js$/.test(file) ? await importNatively(pathToFileURL(file).href) : await compile(file);
  // Node cannot always tell the names that a CommonJS module exports.
  const common = /\.c?js$/.test(file) ? Object.entries(exports.default ?? {}) : [];
  return new Map([...common, ...Object.entries(exports)]);
}

/** Strips types, and takes `export` in a `.js` file whatever its package says. */
async function compile(file: string): Promise<Exports> {
  const { createJiti } = await import('jiti');
  return createJiti(file, { fsCache: false, interopDefault: false }).import<Exports>(file);
}
