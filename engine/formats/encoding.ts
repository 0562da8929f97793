import type { Storage } from '../../metastore/catalog';
import type { Format, FormatOptions } from './format';
import type { FormatName } from './formats';
import { loadFormat } from './formats';

/** How some files are read and written. */
export interface Encoding {
  /** It throws for a provider or SerDe that Skep does not have. */
  format(): Promise<Format>;
  readonly options: FormatOptions;
  /** Equal for encodings that read alike. */
  readonly key: string;
  /** Set for Hive's formats. */
  readonly hiveStorage?: Storage;
  /** Its SerDe or input format is one that only Spark can load. */
  readonly needsJava?: boolean;
}

/** The format's name is asked for only when files are read or written, so a table of an unknown one can be described. */
export function lazyEncoding(kind: string, options: FormatOptions, formatName: () => FormatName): Encoding {
  return {
    options,
    key: JSON.stringify([kind, ...options]),
    format: async () => loadFormat(formatName()),
  };
}
