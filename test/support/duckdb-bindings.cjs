// The addon's functions are not enumerable, so the copy that `import *` makes under Jest would be empty.
const bindings = module.require('@duckdb/node-bindings/duckdb.js');
module.exports = Object.create(bindings, { __esModule: { value: true } });
