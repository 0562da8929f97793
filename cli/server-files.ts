import path from 'node:path';

/** Where a server that was started from the current folder keeps its own files, and finds its configuration. */
export const serverFiles = {
  // This code runs from a bundle in dist/.
  conf: path.resolve(process.env.SPARK_CONF_DIR || path.join(__dirname, '..', 'conf')),
  logs: path.resolve(process.env.SPARK_LOG_DIR || 'logs'),
  pid: path.resolve(process.env.SPARK_PID_DIR || '.', 'skep.pid'),
};
