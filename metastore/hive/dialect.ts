import type { Storage } from '../catalog';

/** A type as Spark writes it in JSON. */
export type SparkType =
  | string
  | { readonly type: 'array'; readonly elementType: SparkType; readonly containsNull: boolean }
  | {
      readonly type: 'map';
      readonly keyType: SparkType;
      readonly valueType: SparkType;
      readonly valueContainsNull: boolean;
    }
  | { readonly type: 'struct'; readonly fields: readonly SparkField[] }
  | { readonly type: 'udt'; readonly sqlType: SparkType };

export interface SparkField {
  readonly name: string;
  readonly type: SparkType;
  readonly nullable: boolean;
  readonly metadata?: Readonly<Record<string, string | undefined>>;
}

/** What the engine knows of types and formats. To the catalog a type is SQL; one that does not parse throws. */
export interface Dialect {
  toHive(type: string): string;
  fromHive(type: string): string;
  toSpark(type: string): SparkType;
  fromSpark(field: SparkField): string;
  /** The classes with which Hive can read a data source's files, if there are any. */
  hiveClassesOf(provider: string): Pick<Storage, 'serde' | 'inputFormat' | 'outputFormat'> | undefined;
  quoteText(text: string): string;
}
