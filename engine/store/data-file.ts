export interface DataFile {
  /** Absolute, and taken literally: never a glob. */
  readonly path: string;
  readonly size: number;
  readonly modifiedMs: number;
  /** Differs once the file has been changed or replaced. A file that the statement made itself has none. */
  readonly version?: string;
  /** Another path, which still leads to the file once a commit has replaced it. Formats are given it as `path`. */
  readonly link?: string;
}

export const totalBytes = (files: readonly DataFile[]): number => files.reduce((sum, file) => sum + file.size, 0);
