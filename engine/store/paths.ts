import path from 'node:path';
import { SqlError } from '../base/errors/sql-error';

/** The absolute path that a user's path or `file:` URI names. As in Hadoop, `%` is an ordinary character. */
export function localPath(text: string, base: string): string {
  checkText(text);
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

/** A URI in the one spelling by which the catalog and the journal know it. No `..` leads above its root. */
export function normalUri(text: string): string {
  checkText(text);
  const [, scheme, authority, rest] = /^([^:]+):\/\/([^/]+)(.*)$/s.exec(text) ?? [];
  if (authority === undefined) throw new SqlError('INVALID_PATH', { path: text, cause: 'it names no host or bucket' });
  return joinPath(`${scheme.toLowerCase()}://${authority}`, path.resolve('/', rest).slice(1));
}

function checkText(text: string): void {
  if (text === '') throw new SqlError('INVALID_PATH', { path: text, cause: 'it is empty' });
  if (text.includes('\0')) throw new SqlError('INVALID_PATH', { path: text, cause: 'it holds a NUL character' });
}

/** Whether a location or a user's path is on the local disk, and not a URI of HDFS, S3 or the like. */
export const isLocal = (text: string): boolean => text.startsWith('/') || !/^(?!file:)[a-z][a-z\d+.-]*:\//i.test(text);

/** For a file that is no table's data, such as a module. */
export function requireLocal(location: string): void {
  if (!isLocal(location)) throw new SqlError('UNSUPPORTED_FILE_SYSTEM', { scheme: schemeOf(location) });
}

export const schemeOf = (uri: string): string => uri.split(':', 1)[0];

/** The outermost folder of a path's store: `/`, or `s3a://bucket`. */
export const rootOf = (location: string): string => /^[^/:]+:\/\/[^/]*/.exec(location)?.[0] ?? '/';

/** The folder that holds something. A root has none. */
export function parentOf(location: string): string | undefined {
  const parent = path.dirname(location);
  return parent === location || location === rootOf(location) ? undefined : parent;
}

/** Use it for tables' paths in place of `path.join`, which would make one slash of a URI's two. */
export function joinPath(folder: string, inner: string): string {
  if (isLocal(folder)) return path.join(folder, inner);
  return inner ? `${folder.replace(/\/$/, '')}/${inner}` : folder;
}

/** A path as Spark shows it. A location on another file system is a URI already. */
export const pathUri = (location: string): string => (path.isAbsolute(location) ? `file:${location}` : location);
