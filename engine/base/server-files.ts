import path from 'node:path';

/** The folder that holds this package. */
export const INSTALLATION = path.dirname(require.resolve('skep/package.json'));

/** Where a server that was started from this folder keeps its own files, and finds its configuration. */
export const serverFilesOf = (start: string): { conf: string; logs: string; pid: string } => ({
  conf: path.resolve(process.env.SPARK_CONF_DIR || path.join(INSTALLATION, 'conf')),
  logs: path.resolve(start, process.env.SPARK_LOG_DIR || 'logs'),
  pid: path.resolve(start, process.env.SPARK_PID_DIR || '.', 'skep.pid'),
});
