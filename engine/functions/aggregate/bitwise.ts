import { BOOLEAN } from '../../base/types/data-type';
import type { AggregateFunction } from '../../plan/function-definition';
import { defineAggregate } from '../../plan/function-definition';
import { boolean, integral, strict } from '../../plan/parameters';

function defineLogical(name: string, aliases: string[], doc: string, result: string): AggregateFunction {
  return defineAggregate({
    name,
    aliases,
    doc,
    examples: [[`${name}(n > 5) FROM VALUES (4), (NULL), (6) AS t(n)`, result]],
    parameters: { condition: boolean },
    returns: () => BOOLEAN,
    duckdb: ({ condition }, call) => call.aggregate(name, [condition]),
  });
}

function defineBitwise(name: string, doc: string, result: string): AggregateFunction {
  return defineAggregate({
    name,
    doc,
    examples: [[`${name}(n) FROM VALUES (12), (NULL), (10) AS t(n)`, result]],
    parameters: { value: strict(integral) },
    returns: ({ value }) => value.type,
    duckdb: ({ value }, call) => call.aggregate(name, [value]),
  });
}

export const bitwiseAggregates = [
  defineLogical('bool_and', ['every'], 'Whether all values are true, NULLs aside.', 'false'),
  defineLogical('bool_or', ['any', 'some'], 'Whether some value is true.', 'true'),
  defineBitwise('bit_and', 'The bits that are set in every value.', '8'),
  defineBitwise('bit_or', 'The bits that are set in some value.', '14'),
  defineBitwise('bit_xor', 'The bits that are set in an odd number of values.', '6'),
];
