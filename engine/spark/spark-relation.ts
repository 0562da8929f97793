import type { Field } from '../base/types/data-type';
import type { Execution } from '../plan/execution';
import type { Relation, ScanRequest } from '../plan/relation';
import type { Sql } from '../sql/sql';
import type { SparkQuery } from './spark-query';

/** A query on Spark as the leaf of a plan, so that commands treat its rows as they do any others. */
export class SparkQueryRelation implements Relation {
  readonly description = 'a query on Spark';

  constructor(
    readonly query: SparkQuery,
    readonly fields: readonly Field[],
  ) {}

  scan(_: ScanRequest, execution: Execution): Promise<Sql> {
    const types = this.fields.map(({ type }) => type);
    return execution.feed(types, { [Symbol.asyncIterator]: () => this.query.rows() });
  }
}
