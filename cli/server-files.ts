import { serverFilesOf } from '../engine/base/server-files';

/** The files of a server that was started from the current folder. */
export const serverFiles = serverFilesOf(process.cwd());
