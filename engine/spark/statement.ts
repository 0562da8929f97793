import type { AnalyzerStatement } from '../analyzer/statement';
import type { Cluster } from './cluster';

export type EngineName = 'embedded' | 'spark';

export interface EngineChoice {
  readonly engine: EngineName;
  /** Completes "because …". */
  readonly reason: string;
}

export interface Origin {
  /** The statement's SQL, with variables replaced. */
  readonly text: string;
  readonly onEngine?: (choice: EngineChoice) => void;
}

/** A statement that may run on either engine. This is the full view of a statement, which commands get. */
export interface RoutedStatement extends AnalyzerStatement {
  /** The Spark that the master names, if it names one. */
  readonly cluster: Cluster | undefined;
  /** A DataFrame has no SQL, and so nothing to send to Spark. */
  readonly origin?: Origin;
}
