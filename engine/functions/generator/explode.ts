import type { DataType, Field } from '../../base/types/data-type';
import { INT } from '../../base/types/data-type';
import type { CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { GeneratorFunction } from '../../plan/function-definition';
import { defineGenerator } from '../../plan/function-definition';
import { any } from '../../plan/parameters';
import { fieldOf } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { lambda, sql } from '../../sql/sql';
import { unexpectedInput } from '../argument-checks';

function elementColumns(collection: Expression, call: CallBinding): Field[] {
  const { type } = collection;
  if (type.kind === 'array') return [{ name: 'col', type: type.element }];
  if (type.kind !== 'map') throw unexpectedInput(collection, 1, 'ARRAY or MAP', call);
  return [
    { name: 'key', type: type.key },
    { name: 'value', type: type.value },
  ];
}

function elementLists(collection: Operand): Sql[] {
  return collection.type.kind === 'map' ? [sql`map_keys(${collection})`, sql`map_values(${collection})`] : [collection];
}

function elementFields(type: DataType): readonly Field[] | undefined {
  return type.kind === 'array' && type.element.kind === 'struct' ? type.element.fields : undefined;
}

const explode = defineGenerator({
  name: 'explode',
  doc: 'A row for each element of an array, in the column `col`, or for each entry of a map, in `key` and `value`.',
  examples: [['explode(array(5, 8))', '5\n8']],
  parameters: { collection: any },
  columns: ({ collection }, call) => elementColumns(collection, call),
  duckdb: ({ collection }) => elementLists(collection),
});

const posexplode = defineGenerator({
  name: 'posexplode',
  doc: "Like `explode`, with each element's position from 0 in a first column, `pos`.",
  examples: [["pos FROM posexplode(array('p', 'q'))", '0\n1']],
  parameters: { collection: any },
  columns: ({ collection }, call) => [{ name: 'pos', type: INT }, ...elementColumns(collection, call)],
  duckdb({ collection }) {
    const lists = elementLists(collection);
    return [sql`range(len(${lists[0]}))`, ...lists];
  },
});

const inline = defineGenerator({
  name: 'inline',
  doc: 'A row for each struct of an array, with a column for each field.',
  examples: [["size FROM inline(array(struct('S' AS size, 4 AS stock), struct('M' AS size, 0 AS stock)))", 'S\nM']],
  parameters: { input: any },
  columns({ input }, call) {
    const fields = elementFields(input.type);
    if (!fields) throw unexpectedInput(input, 1, 'an ARRAY of STRUCTs', call);
    return fields;
  },
  duckdb: ({ input }) =>
    (elementFields(input.type) ?? []).map(
      (_, position) => sql`list_transform(${input}, ${lambda((row) => fieldOf(row, position))})`,
    ),
});

function outerForm(generator: GeneratorFunction, emptyInput: string): GeneratorFunction {
  const name = `${generator.name}_outer`;
  return {
    ...generator,
    name,
    outer: true,
    doc: `Like \`${generator.name}\`, but makes one row of NULLs out of an input that is empty or NULL.`,
    examples: [[`count(*) FROM ${name}(${emptyInput})`, '1']],
  };
}

export const explosions = [
  explode,
  outerForm(explode, 'array()'),
  posexplode,
  outerForm(posexplode, 'map()'),
  inline,
  outerForm(inline, 'CAST(NULL AS ARRAY<STRUCT<id: INT>>)'),
];
