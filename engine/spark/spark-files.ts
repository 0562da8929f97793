import type { SparkFiles } from '../writer/statement';
import type { RoutedStatement } from './statement';

/** Spark's side of the writer and the tables, whose code loads on first use. */
export const sparkFilesOf = (statement: RoutedStatement): SparkFiles => ({
  stage: async (...args) => (await import('./writes')).stageOnSpark(...args, statement),
  writeTable: async (write) => (await import('./writes')).writeRemoteTable(write, statement),
  findPartitions: async (shape) => (await import('./writes')).findRemotePartitions(shape, statement),
  holdsFiles: async (location) => (await import('./remote-paths')).holdsFiles(location, statement),
  inspect: async (...args) => (await import('./remote-paths')).inspectPaths(...args, statement),
});
