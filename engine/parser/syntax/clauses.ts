import type { Field } from '../../base/types/data-type';
import type { Located, TypedLiteralSyntax } from './expression';
import type { QuerySyntax, RowFormatSyntax } from './query';

/** The dotted name of a database, table, view, column or function. */
export interface ObjectNameSyntax extends Located {
  readonly parts: readonly string[];
}

/** Keys keep their case, and none is there twice. */
export type PropertiesSyntax = ReadonlyMap<string, string>;

/** `PARTITION (a = 1, b)`, in the order written. Empty where the clause is absent. */
export type PartitionSpecSyntax = readonly PartitionValueSyntax[];

export interface PartitionValueSyntax {
  readonly name: string;
  /** The constant cast to a string, or `null` for NULL. Absent for a column that is named without a value. */
  readonly value?: string | null;
  /** Set for `DATE '..'` and the like. `value` is then the text between the quotes, not yet in canonical form. */
  readonly typed?: TypedLiteralSyntax;
}

/** A query together with its source text. */
export interface QueryTextSyntax {
  readonly query: QuerySyntax;
  readonly text: string;
}

export interface ColumnDefinitionSyntax extends Field {
  /** The source text of its DEFAULT. */
  readonly default?: string;
  /** The source text of its GENERATED ALWAYS AS. */
  readonly generated?: string;
}

/** Hive's ROW FORMAT and STORED AS. */
export interface HiveFormatSyntax {
  readonly rowFormat?: RowFormatSyntax;
  /** The word after STORED AS, in lower case. The parser does not check that it is a known format. */
  readonly storedAs?: string;
  readonly inputFormat?: string;
  readonly outputFormat?: string;
}
