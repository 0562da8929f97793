// The shapes of the messages in protocol.ts.

interface Sql {
  readonly text: string;
}

export type SparkPlan = { readonly root: SparkRelation } | { readonly command: SparkCommand };

export type SparkCommand =
  | { readonly sql: Sql }
  | { readonly createView: { readonly input: SparkRelation; readonly name: string; readonly replace: boolean } };

export type SparkRelation =
  | { readonly sql: Sql }
  | { readonly read: { readonly source: SparkSource } }
  | { readonly project: { readonly input: SparkRelation; readonly expressions: readonly SparkExpression[] } }
  | { readonly rename: { readonly input: SparkRelation; readonly names: readonly string[] } }
  | { readonly setOperation: { left: SparkRelation; right: SparkRelation; operator: number; all: boolean } };

export interface SparkSource {
  readonly format: string;
  /** Spark infers one that is absent. */
  readonly schema?: string;
  readonly options: Readonly<Record<string, string>>;
  readonly paths: readonly string[];
}

export type SparkExpression =
  | { readonly sql: Sql }
  | { readonly alias: { readonly input: SparkExpression; readonly names: readonly string[]; metadata?: string } };

export interface ExecuteResponse {
  readonly schema: SparkType | null;
  /** A whole Arrow stream of one batch. */
  readonly batch: { readonly data: Uint8Array } | null;
}

export interface AnalyzeResponse {
  readonly schema: { readonly type: SparkType };
  readonly explain: Sql;
  readonly inputFiles: { readonly uris: readonly string[] };
}

export interface Pair {
  readonly key: string;
  readonly value?: string | null;
}

export type ConfigOperation =
  | { readonly set: { readonly pairs: readonly Pair[] } }
  | { readonly get: { readonly keys: readonly string[] } }
  | { readonly unset: { readonly keys: readonly string[] } };

interface IntervalFields {
  readonly start: number | null;
  readonly end: number | null;
}

/** Only the member that `kind` names is there. A kind that came after Spark 3.5 has no name. */
export interface SparkType {
  readonly kind?: string;
  readonly decimal: { readonly precision: number; readonly scale: number };
  readonly year_month_interval: IntervalFields;
  readonly day_time_interval: IntervalFields;
  readonly array: { readonly element: SparkType };
  readonly struct: {
    readonly fields: readonly { readonly name: string; readonly type: SparkType; readonly metadata: string }[];
  };
  readonly map: { readonly key: SparkType; readonly value: SparkType };
  readonly userDefined: { readonly stored: SparkType };
}
