// Keeps tables' files behind `FileStore`, by naming the few files of `engine/` that may use the local disk directly.

const ALLOWED = [
  // The local disk as a store, and what only it has: links, syncs and staging folders.
  'store/local-disk.ts',
  'store/disk.ts',
  'store/reader-links.ts',
  'store/snapshot.ts',
  'store/warehouse.ts',
  // The local files that a store gives to formats, and takes from them.
  'formats/binary-files/binary-file.ts',
  'formats/written-files.ts',
  // The server's own files.
  'store/own-files.ts',
  'store/backup.ts',
  'store/relocation.ts',
  'store/spill-folders.ts',
  'base/built-file.ts',
  'base/settings/usable-cores.ts',
  // Folders for other programs.
  'spark/installation.ts',
  'spark/connect-server.ts',
  'spark/bind/file-groups.ts',
  'tables/script/script-process.ts',
];

export const fileSystemRules = {
  files: ['engine/**'],
  ignores: ALLOWED.map((file) => `engine/${file}`),
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ regex: '^(node:)?fs(/|$)', message: 'Use a `FileStore`: see engine/store/file-store.ts.' }] },
    ],
  },
};
