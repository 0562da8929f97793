// Which format reads and writes the files of `USING name`.
import { SqlError } from '../base/errors/sql-error';
import type { Encoding } from './encoding';
import { lazyEncoding } from './encoding';
import type { FormatOptions } from './format';
import type { FormatName } from './formats';
import { FILE_PROVIDERS } from './formats';

/** Older names and class names, such as `org.apache.spark.sql.json` and `com.databricks.spark.csv`. */
const PROVIDER_CLASS =
  /^(?:org\.apache\.spark\.sql(?:\.execution\.datasources(?:\.v2)?|\.hive)?|com\.databricks\.spark)\.(\w+)(?:\.\w+)?$/;

/** The short name of a provider in lower case: `json` for `org.apache.spark.sql.json`. */
export function shortProviderName(provider: string): string {
  const name = provider.toLowerCase();
  return PROVIDER_CLASS.exec(name)?.[1] ?? name;
}

/** Whether `USING name` stores files. */
export const isFileProvider = (name: string): boolean => fileProvider(name) !== undefined;

export function encodingOfProvider(provider: string, options: FormatOptions): Encoding {
  return lazyEncoding(provider, options, () => {
    const name = fileProvider(provider);
    if (!name) throw new SqlError('DATA_SOURCE_NOT_FOUND', { provider });
    return name;
  });
}

function fileProvider(provider: string): FormatName | undefined {
  const name = shortProviderName(provider);
  return FILE_PROVIDERS.find((candidate) => candidate === name);
}
