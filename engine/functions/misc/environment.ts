import { BIGINT, INT, STRING } from '../../base/types/data-type';
import { catalogTypeName } from '../../base/types/type-names';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any } from '../../plan/parameters';
import { randomUuid } from '../../sql/random-values';
import { quoted, sql } from '../../sql/sql';

/** The release of Spark whose answers Skep gives, and a revision that names no commit of it. */
const SPARK_VERSION = `3.5.7 ${'0'.repeat(40)}`;

export const currentDatabase = defineFunction({
  name: 'current_database',
  aliases: ['current_schema'],
  doc: "The session's current database.",
  examples: [['length(current_database()) > 0', 'true']],
  parameters: {},
  display: () => 'current_database()',
  rewrite: (_, { statement }) => literal(statement.session.currentDatabase, STRING),
});

export const currentCatalog = defineFunction({
  name: 'current_catalog',
  doc: 'The name of the one catalog.',
  examples: [['current_catalog()', 'spark_catalog']],
  parameters: {},
  rewrite: () => literal('spark_catalog', STRING),
});

export const currentUser = defineFunction({
  name: 'current_user',
  aliases: ['user'],
  doc: 'The user who opened the session.',
  examples: [['length(current_user()) > 0', 'true']],
  parameters: {},
  display: () => 'current_user()',
  rewrite: (_, { statement }) => literal(statement.session.user, STRING),
});

export const version = defineFunction({
  name: 'version',
  doc: 'The version of Spark that Skep answers as, followed by a revision of zeros.',
  examples: [['substring(version(), 1, 3)', '3.5']],
  parameters: {},
  rewrite: () => literal(SPARK_VERSION, STRING),
});

export const typeOf = defineFunction({
  name: 'typeof',
  doc: "The name of an expression's type.",
  examples: [['typeof(array(7.5))', 'array<decimal(2,1)>']],
  parameters: { expr: any },
  returns: () => STRING,
  duckdb: ({ expr }) => quoted(catalogTypeName(expr.type)),
});

export const sparkPartitionId = defineFunction({
  name: 'spark_partition_id',
  doc: 'The partition that a row is computed in. The embedded engine counts as one partition, so this is 0.',
  examples: [['spark_partition_id()', '0']],
  parameters: {},
  volatile: true,
  display: () => 'SPARK_PARTITION_ID()',
  returns: () => INT,
  duckdb: () => sql`0`,
});

export const monotonicallyIncreasingId = defineFunction({
  name: 'monotonically_increasing_id',
  doc: 'A number that differs for each row. The numbers rise in the order in which rows are computed, and may have gaps.',
  examples: [['monotonically_increasing_id() >= 0', 'true']],
  parameters: {},
  volatile: true,
  isSequence: () => true,
  returns: () => BIGINT,
  duckdb(_, call) {
    let next = 0n;
    return call.javascript([], BIGINT, () => next++, { volatile: true });
  },
});

export const uuid = defineFunction({
  name: 'uuid',
  doc: 'A random version 4 UUID, as text.',
  examples: [['length(uuid())', '36']],
  parameters: {},
  volatile: true,
  returns: () => STRING,
  duckdb: randomUuid,
});
