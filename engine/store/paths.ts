import path from 'node:path';
import { SqlError } from '../base/errors/sql-error';

/** The absolute path that a user's path or `file:` URI names. As in Hadoop, `%` is an ordinary character. */
export function localPath(text: string, base: string): string {
  if (text === '') throw new SqlError('INVALID_PATH', { path: text, cause: 'it is empty' });
  if (text.includes('\0')) throw new SqlError('INVALID_PATH', { path: text, cause: 'it holds a NUL character' });
  const uri = /^(?<scheme>[a-z][a-z\d+.-]*):(?=\/)(?:\/\/(?<host>[^/]*))?(?<rest>.*)$/is.exec(text)?.groups;
  if (!uri) {
    const plain = text.replace(/^file:/i, '');
    // The base may be the URI of a database in a Hive metastore.
    return path.isAbsolute(plain) ? path.resolve(plain) : path.resolve(localPath(base, '/'), plain);
  }
  if (uri.scheme.toLowerCase() !== 'file') throw new SqlError('UNSUPPORTED_FILE_SYSTEM', { scheme: uri.scheme });
  if (uri.host && uri.host !== 'localhost') {
    throw new SqlError('INVALID_PATH', { path: text, cause: `it names the host ${uri.host}; write file:///folder` });
  }
  return path.resolve('/', uri.rest);
}

/** Whether a location or a user's path is a URI on another file system, such as HDFS or S3. */
export const isRemote = (text: string): boolean => /^(?!file:)[a-z][a-z\d+.-]*:\//i.test(text);

export function requireLocal(location: string): void {
  if (isRemote(location)) throw new SqlError('UNSUPPORTED_FILE_SYSTEM', { scheme: location.split(':', 1)[0] });
}

/** A path as Spark shows it. A location on another file system is a URI already. */
export const pathUri = (location: string): string => (path.isAbsolute(location) ? `file:${location}` : location);
