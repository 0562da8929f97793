// The order of the source's folders, and the ESLint rule that holds imports to it.
import path from 'node:path';
import { ROOT } from '../source-files.mjs';

/** Each may import only those after it. */
export const TOP_LAYERS = ['cli', 'server', 'engine', 'metastore'];

/** The folders of `engine/`, likewise. docs/architecture.md says what each is for. */
const ENGINE_LAYERS = `dataframe runtime commands spark analyzer cache tables writer catalog duckdb functions formats
  user-code regex plan store sql values parser base`.split(/\s+/);

const ORDER = TOP_LAYERS.flatMap((top) => (top === 'engine' ? ENGINE_LAYERS.map((name) => `engine/${name}`) : top));

function layerOf(file) {
  const [top, folder] = path.relative(ROOT, file).split(path.sep);
  return top === 'engine' ? `engine/${folder}` : top;
}

/** The folders of `engine/tables/` that are no provider's own. */
const SHARED_TABLE_FOLDERS = ['files', 'script'];
const PROVIDER_LIST = path.join(ROOT, 'engine', 'tables', 'providers.ts');

/** The name of the table provider's folder that a file lies in, if it lies in one. */
function providerOf(file) {
  const [, , folder, name] = path.relative(ROOT, file).split(path.sep);
  const isInFolder = layerOf(file) === 'engine/tables' && name !== undefined;
  return isInFolder && !SHARED_TABLE_FOLDERS.includes(folder) ? folder : undefined;
}

export const layersRule = {
  meta: {
    type: 'problem',
    messages: {
      upward: '{{from}} may not import {{to}}, which lies above it.',
      provider: 'engine/tables/{{provider}} is private to its provider. Call it through TableProvider.',
      unlisted: '{{from}} is not a layer. Give it its place in scripts/lint/layers.mjs.',
    },
  },
  create(context) {
    const from = layerOf(context.filename);
    if (!ORDER.includes(from))
      return { Program: (node) => context.report({ node, messageId: 'unlisted', data: { from } }) };
    const check = (node) => {
      const target = node?.value ?? node?.quasis?.[0].value.cooked;
      if (typeof target !== 'string' || !target.startsWith('.')) return;
      const file = path.resolve(path.dirname(context.filename), target);
      const provider = providerOf(file);
      if (provider && provider !== providerOf(context.filename) && context.filename !== PROVIDER_LIST)
        context.report({ node, messageId: 'provider', data: { provider } });
      const to = layerOf(file);
      if (ORDER.slice(0, ORDER.indexOf(from)).includes(to))
        context.report({ node, messageId: 'upward', data: { from, to } });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': (node) =>
        check(node.source),
      'CallExpression[callee.name="require"]': (node) => check(node.arguments[0]),
    };
  },
};
