import { SqlError } from '../../base/errors/sql-error';
import { arrayOf } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { containsType } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import type { AggregateLowering } from '../../plan/call-context';
import { defineAggregate } from '../../plan/function-definition';
import { any } from '../../plan/parameters';
import type { Operand } from '../../sql/sql';
import { sql, typed } from '../../sql/sql';

/** A group's values without the NULLs, as an array that is empty where there are none. */
export function collected<V extends Value>(
  value: Operand<V>,
  call: AggregateLowering,
  distinct = false,
): Operand<readonly V[]> {
  const list = call.aggregate('list', [value], { where: sql`${value} IS NOT NULL`, distinct });
  return typed(sql`coalesce(${list}, [])`, arrayOf(value.type));
}

export const collectList = defineAggregate({
  name: 'collect_list',
  aliases: ['array_agg'],
  doc: 'An array of the values, without NULLs.',
  examples: [['collect_list(n) FROM VALUES (8), (NULL), (3), (8) AS t(n)', '[8,3,8]']],
  parameters: { value: any },
  followsOrder: true,
  display: ({ value }) => `collect_list(${value.text})`,
  returns: ({ value }) => arrayOf(value.type),
  duckdb: ({ value }, call) => collected(value, call),
});

export const collectSet = defineAggregate({
  name: 'collect_set',
  doc: 'An array of the different values, without NULLs. Skep sorts them; in Spark their order is arbitrary.',
  examples: [['collect_set(n) FROM VALUES (8), (NULL), (3), (8) AS t(n)', '[3,8]']],
  parameters: { value: any },
  returns({ value }, call) {
    if (containsType(value.type, ({ kind }) => kind === 'map')) {
      throw new SqlError('DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE', {
        call: call.text,
        type: sqlTypeName(value.type),
      });
    }
    return arrayOf(value.type);
  },
  duckdb: ({ value }, call) => sql`list_sort(${collected(value, call, true)}, 'ASC')`,
});
