import { joinPath } from './paths';

/** Stands for a NULL or empty partition value, in the catalog and in folder names. */
export const DEFAULT_PARTITION = '__HIVE_DEFAULT_PARTITION__';

// eslint-disable-next-line no-control-regex -- Hive escapes control characters.
const ESCAPED = /[\x00-\x1f"#%'*/:=?\\\x7f{[\]^]/g;

export function escapePathName(text: string): string {
  return text.replace(ESCAPED, (found) => `%${found.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
}

export function unescapePathName(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Hive's name for a partition, `year=2015/region=a%2Fb`. Each part holds `=` and no slash, so none leads elsewhere. */
export function partitionName(columns: readonly { name: string }[], values: readonly (string | null)[]): string {
  return values
    .map((value, index) => `${escapePathName(columns[index].name)}=${escapePathName(value || DEFAULT_PARTITION)}`)
    .join('/');
}

/** Where a partition lies unless it was given a location. */
export function partitionLocation(
  tableLocation: string,
  columns: readonly { name: string }[],
  values: readonly (string | null)[],
): string {
  return joinPath(tableLocation, partitionName(columns, values));
}

/** The column and value in a folder's name, if it is a partition's. */
export function parsePartitionFolder(name: string): { column: string; value: string } | undefined {
  const sign = name.indexOf('=');
  if (sign <= 0 || sign === name.length - 1) return undefined;
  return { column: unescapePathName(name.slice(0, sign)), value: unescapePathName(name.slice(sign + 1)) };
}
