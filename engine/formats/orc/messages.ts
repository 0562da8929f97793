/** The Protocol Buffers messages of an ORC file, with only the fields that are used here. */
import { parse } from 'protobufjs';
import { damaged } from '../binary-files/byte-reader';

const { root } = parse(`
  syntax = "proto2";
  message PostScript {
    optional uint64 footerLength = 1;
    optional uint32 compression = 2;
    optional uint64 compressionBlockSize = 3;
    repeated uint32 version = 4 [packed = true];
    optional uint64 metadataLength = 5;
    optional uint32 writerVersion = 6;
    optional string magic = 8000;
  }
  message Footer {
    optional uint64 headerLength = 1;
    optional uint64 contentLength = 2;
    repeated Stripe stripes = 3;
    repeated Type types = 4;
    optional uint64 numberOfRows = 6;
    repeated Statistics statistics = 7;
    optional uint32 rowIndexStride = 8;
    optional bytes encryption = 10;
    optional uint32 calendar = 11;
  }
  message Stripe {
    optional uint64 offset = 1;
    optional uint64 indexLength = 2;
    optional uint64 dataLength = 3;
    optional uint64 footerLength = 4;
    optional uint64 numberOfRows = 5;
  }
  message Type {
    optional uint32 kind = 1;
    repeated uint32 subtypes = 2 [packed = true];
    repeated string fieldNames = 3;
    optional uint32 maximumLength = 4;
    optional uint32 precision = 5;
    optional uint32 scale = 6;
    repeated Attribute attributes = 7;
  }
  message Attribute { optional string key = 1; optional string value = 2; }
  message Statistics { optional uint64 numberOfValues = 1; optional bool hasNull = 10; }
  message StripeFooter { repeated Stream streams = 1; repeated Encoding columns = 2; optional string writerTimezone = 3; }
  message Stream { optional uint32 kind = 1; optional uint32 column = 2; optional uint64 length = 3; }
  message Encoding { optional uint32 kind = 1; optional uint32 dictionarySize = 2; }
`);

export const MAGIC = 'ORC';

/** Each of these lists is an enumeration, in the order of its numbers. */
export const COMPRESSIONS = ['none', 'zlib', 'snappy', 'lzo', 'lz4', 'zstd', 'brotli'] as const;
export const TYPE_KINDS = [
  ...(['boolean', 'tinyint', 'smallint', 'int', 'bigint', 'float', 'double', 'string', 'binary', 'timestamp'] as const),
  ...(['array', 'map', 'struct', 'union', 'decimal', 'date', 'varchar', 'char', 'instant'] as const),
] as const;

export const STREAM = { present: 0, data: 1, length: 2, dictionary: 3, secondary: 5 } as const;
export const ENCODING = { direct: 0, dictionary: 1, directV2: 2, dictionaryV2: 3 } as const;
export const CALENDAR = { hybrid: 1, proleptic: 2 } as const;

/** Timestamps count seconds from the start of 2015 in the writer's zone. This is that second in UTC. */
export const EPOCH_SECOND = 1_420_070_400;

export interface PostScript {
  readonly footerLength: number;
  readonly compression: number;
  readonly compressionBlockSize: number;
  readonly version: readonly number[];
  readonly metadataLength: number;
  readonly writerVersion: number;
  readonly magic: string;
}

export interface Footer {
  readonly headerLength: number;
  readonly contentLength: number;
  readonly stripes: readonly Stripe[];
  /** The schema's tree, flattened with parents first. A type's position here is the number of its column. */
  readonly types: readonly TypeMessage[];
  readonly numberOfRows: number;
  readonly statistics: readonly Statistics[];
  readonly rowIndexStride: number;
  readonly encryption?: Uint8Array;
  readonly calendar: number;
}

export interface Stripe {
  readonly offset: number;
  readonly indexLength: number;
  readonly dataLength: number;
  readonly footerLength: number;
  readonly numberOfRows: number;
}

export interface TypeMessage {
  readonly kind: number;
  readonly subtypes: readonly number[];
  readonly fieldNames: readonly string[];
  readonly maximumLength?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly attributes: readonly { readonly key: string; readonly value: string }[];
}

export interface Statistics {
  /** Those that are not NULL. */
  readonly numberOfValues: number;
  readonly hasNull: boolean;
}

export interface Encoding {
  readonly kind: number;
  readonly dictionarySize?: number;
}

export interface StreamMessage {
  readonly kind: number;
  readonly column: number;
  readonly length: number;
}

export interface StripeFooter {
  readonly streams: readonly StreamMessage[];
  readonly columns: readonly Encoding[];
  readonly writerTimezone: string;
}

interface Messages {
  PostScript: PostScript;
  Footer: Footer;
  StripeFooter: StripeFooter;
}

/** A field that is left out is zero or empty. */
export function decodeMessage<Name extends keyof Messages>(name: Name, bytes: Buffer): Messages[Name] {
  const type = root.lookupType(name);
  try {
    return type.toObject(type.decode(bytes), { longs: Number, defaults: true }) as Messages[Name];
  } catch {
    throw damaged(`its ${name} is not valid`);
  }
}

export function encodeMessage<Name extends keyof Messages>(name: Name, message: Messages[Name]): Buffer {
  return Buffer.from(root.lookupType(name).encode(message).finish());
}
