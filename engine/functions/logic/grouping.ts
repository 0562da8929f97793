import { integerGroupingId } from '../../base/settings/definitions/legacy';
import { BIGINT, INT, TINYINT } from '../../base/types/data-type';
import type { Expression } from '../../plan/expression';
import type { FunctionDefinition } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { any, variadic } from '../../plan/parameters';

// Neither has a lowering: the analyzer replaces them when it builds the grouping.

export const groupingBit = defineFunction({
  name: 'grouping',
  doc: 'Under CUBE, ROLLUP or GROUPING SETS: 1 where the row totals over this key, and 0 where it is grouped by it.',
  parameters: { key: any },
  returns: () => TINYINT,
  examples: [["grouping(k) FROM VALUES ('a') AS t(k) GROUP BY ROLLUP(k) ORDER BY 1", '0\n1']],
});

export const groupingId = defineFunction({
  name: 'grouping_id',
  doc: 'The `grouping` bits of all keys as one number, the last key lowest. Arguments, if any, must be all the keys.',
  parameters: { keys: variadic(any) },
  returns: (_, call) => (call.settings.get(integerGroupingId) ? INT : BIGINT),
  examples: [['grouping_id() FROM VALUES (1, 2) AS t(a, b) GROUP BY ROLLUP(a, b) ORDER BY 1', '0\n1\n3']],
});

export const isGroupingFunction = (definition: FunctionDefinition): boolean =>
  definition === groupingBit || definition === groupingId;

export const isGroupingCall = (node: Expression): boolean =>
  node.kind === 'call' && isGroupingFunction(node.definition);
