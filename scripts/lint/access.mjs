// Keeps look-ups and listings behind `Access`, where the policy is asked.

/** The catalog's calls that find or list objects, and the warehouse's that turns a user's text into a path. */
const GUARDED = [
  'listDatabases',
  'getDatabase',
  'listTables',
  'getTables',
  'getTable',
  'getTableSync',
  'getFunctions',
  'findLocated',
  'resolvePath',
];

export const accessRules = {
  files: ['cli/**', 'server/**', 'engine/**'],
  ignores: [
    'engine/catalog/access.ts',
    // These act for no user: they commit changes, open the storage, and check it for its operator.
    'engine/store/**',
    'engine/runtime/open-storage.ts',
    'engine/tables/check.ts',
  ],
  rules: {
    'no-restricted-properties': [
      'error',
      ...GUARDED.map((property) => ({ property, message: 'Go through `Access`, in engine/catalog/access.ts.' })),
    ],
  },
};
