import { tmpdir } from 'node:os';
import path from 'node:path';
import { INSTALLATION, serverFilesOf } from '../base/server-files';
import { spillFolder } from '../base/settings/definitions/execution';
import { certificateFile, customModule, keyFile, passwordFile } from '../base/settings/definitions/security';
import { poolsFile } from '../base/settings/definitions/server';
import type { Settings } from '../base/settings/settings';
import { isWithin } from './disk';

/** A file or folder of the server's own, with all that is beneath it. */
export interface ProtectedPath {
  readonly path: string;
  /** Set for a folder that others use too: only its entries with these names are the server's. */
  readonly names?: RegExp;
  /** Its files come and go, or are the system's, so they are not searched for links. */
  readonly isTransient?: boolean;
}

export interface ProtectedPaths {
  /** SQL may neither read nor write them. */
  readonly secret: readonly ProtectedPath[];
  /** SQL may read them, but a write would change what the server runs or trusts. */
  readonly readOnly: readonly ProtectedPath[];
}

interface Folders {
  readonly working: string;
  readonly warehouse: string;
  readonly metastore: string;
}

const METASTORE_NAMES = /^(metastore\.sqlite.*|processes|readers|commit\.lock.*)$/;
const CONFIGURATION_NAMES = /^(spark-defaults\.conf|spark-env\.sh|fairscheduler\.xml|.*-site\.xml)$/;
const LOG_NAMES = /^((skep|audit|spark)\.log(\.\d+)?|skep\.out)$/;
const SCRATCH_NAMES = /^skep-(spill|unpacked|result|script|spark)-/;
const PROGRAM_PARTS = ['bin', 'sbin', 'dist', 'cli', 'server', 'engine', 'metastore', 'thrift-idl', 'scripts'];
const PACKAGE_PARTS = ['node_modules', 'package.json', 'package-lock.json'];

/** They show the process's environment, memory and open files. /dev/shm is an ordinary folder. */
const SYSTEM: readonly ProtectedPath[] = [
  { path: '/proc', isTransient: true },
  { path: '/sys', isTransient: true },
  { path: '/dev', names: /^(?!shm$)/, isTransient: true },
];

/** Also matches the settings of Hadoop and Spark, whose keys a shared configuration names. */
const KEY_FILE_SETTING = /(keytab(\.file)?|keystore(\.path|\.location)?)$/i;
const KEY_FILE_VARIABLES = ['KRB5_KTNAME', 'KRB5_CLIENT_KTNAME', 'KRB5CCNAME'];

/** Where the files of a process with these folders and settings are. */
export function protectedPaths(folders: Folders, settings: Settings): ProtectedPaths {
  const { conf, logs, pid } = serverFilesOf(folders.working);
  const named = (texts: readonly (string | undefined)[]): ProtectedPath[] =>
    texts.flatMap((text) => (text ? [{ path: path.resolve(folders.working, text.replace(/^file:/i, '')) }] : []));
  const scratch = new Set([tmpdir(), path.resolve(folders.working, settings.get(spillFolder))]);
  const configuration = [conf, ...named([process.env.HADOOP_CONF_DIR, process.env.HIVE_CONF_DIR]).map((at) => at.path)];
  // Installed as a dependency, Skep loads its libraries from beside itself.
  const libraries = /^.*?\/node_modules(?=\/)/.exec(INSTALLATION)?.[0];
  return {
    secret: [
      wholeIfApart({ path: folders.metastore, names: METASTORE_NAMES }, folders),
      ...configuration.map((folder) => wholeIfApart({ path: folder, names: CONFIGURATION_NAMES }, folders)),
      { path: logs, names: LOG_NAMES },
      ...named([
        pid,
        ...[passwordFile, customModule, keyFile, poolsFile].map((setting) => settings.get(setting)),
        ...[...settings.entries()].filter(([key]) => KEY_FILE_SETTING.test(key)).map(([, text]) => text),
        ...KEY_FILE_VARIABLES.map((name) => process.env[name]),
      ]),
      ...[...scratch].map((folder) => ({ path: folder, names: SCRATCH_NAMES, isTransient: true })),
      ...SYSTEM,
    ],
    readOnly: named([
      ...[...PROGRAM_PARTS, ...PACKAGE_PARTS].map((name) => path.join(INSTALLATION, name)),
      libraries,
      process.execPath,
      settings.get(certificateFile),
    ]),
  };
}

export const protectedMetastore = (file: string): ProtectedPath => ({
  path: path.dirname(file),
  names: METASTORE_NAMES,
});

/** All of a server's log folder is its own. A program that uses the library may keep data in a folder of that name. */
export const protectedLogs = (logs: string, folders: Folders): ProtectedPath =>
  wholeIfApart({ path: logs, names: LOG_NAMES }, folders);

/** Protects the whole folder, unless data must lie in it too. */
function wholeIfApart(own: ProtectedPath, { working, warehouse }: Folders): ProtectedPath {
  const isShared = [working, warehouse, tmpdir()].some((folder) => isWithin(folder, own.path));
  return isShared ? own : { path: own.path };
}
