import path from 'node:path';

/** This file lies one folder down, as does each bundle in dist/. */
export const INSTALLATION = path.resolve(__dirname, '..');

/** Where a server that was started from this folder keeps its own files, and finds its configuration. */
export const serverFilesOf = (start: string): { conf: string; logs: string; pid: string } => ({
  conf: path.resolve(process.env.SPARK_CONF_DIR || path.join(INSTALLATION, 'conf')),
  logs: path.resolve(start, process.env.SPARK_LOG_DIR || 'logs'),
  pid: path.resolve(start, process.env.SPARK_PID_DIR || '.', 'skep.pid'),
});
