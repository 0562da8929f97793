// Spark's strings can hold any bytes, and ours only UTF-8. Most queries cannot tell the difference, since Spark too
// shows invalid bytes as U+FFFD.
import { containsType } from '../base/types/type-traits';
import type { Column, Expression } from './expression';
import { childrenOf, isConstant } from './expression-tree';
import type { Item, Plan } from './plan';
import { outputOf } from './plan';
import { expressionsOf, nodesOf } from './plan-tree';

const READING_BYTES = new Set([
  'hex',
  'hash',
  'xxhash64',
  'octet_length',
  'bit_length',
  'collect_set',
  'approx_count_distinct',
]);
const COMPARING = new Set(['=', '<=>', '!=', '<', '<=', '>', '>=', 'in']);

export const castsBytesToText = (node: Expression): boolean =>
  node.kind === 'cast' && node.input.type.kind === 'binary' && node.type.kind === 'string';

/** Whether a string that was cast from BINARY is stored, hashed, turned back into bytes, or told apart from another. */
export function needsExactBytes(plan: Plan): boolean {
  const nodes = nodesOf(plan);
  const sources = new Map(nodes.flatMap(sourcesOf));
  const known = new Map<number, boolean>();
  const holdsBytes = ({ id }: Column): boolean => {
    if (!known.has(id)) {
      known.set(id, false);
      known.set(
        id,
        sources.get(id)?.some((source) => ('kind' in source ? carries(source) : holdsBytes(source))) ?? false,
      );
    }
    return known.get(id) as boolean;
  };
  const carries = (node: Expression): boolean => {
    if (!containsType(node.type, ({ kind }) => kind === 'string')) return false;
    if (node.kind === 'column') return holdsBytes(node.column);
    if (node.kind === 'subquery') return outputOf(node.plan).some(holdsBytes);
    return castsBytesToText(node) || childrenOf(node).some(carries);
  };
  const tells = (node: Expression): boolean => {
    const children = childrenOf(node);
    return (looksAtBytes(node) && children.some(carries)) || children.some(tells);
  };
  const groups = (node: Plan): boolean =>
    node.kind === 'aggregate'
      ? node.keys.some(({ column }) => holdsBytes(column))
      : (node.kind === 'distinct' || (node.kind === 'setOperation' && !(node.operator === 'union' && node.all))) &&
        outputOf(node).some(holdsBytes);
  const partitions = (node: Plan): boolean =>
    node.kind === 'window' && node.items.some(({ expression }) => expression.partitionBy.some(carries));
  const stores = (node: Plan): boolean =>
    node.kind === 'project' && node.isStored === true && outputOf(node).some(holdsBytes);
  return nodes.some((node) => stores(node) || groups(node) || partitions(node) || expressionsOf(node).some(tells));
}

function looksAtBytes(node: Expression): boolean {
  if (node.kind === 'cast') return node.type.kind === 'binary';
  if (node.kind === 'subquery') return node.test === 'in';
  if (node.kind !== 'call' && node.kind !== 'aggregate') return false;
  const { name } = node.definition;
  if (COMPARING.has(name)) return node.args.filter((argument) => !isConstant(argument)).length > 1;
  return READING_BYTES.has(name) || (node.kind === 'aggregate' && node.distinct);
}

/** For each column that a node produces, its id and what it is computed from. */
function sourcesOf(node: Plan): [number, readonly (Expression | Column)[]][] {
  const ofItems = (items: readonly Item[]): [number, Expression[]][] =>
    items
      .filter(({ column, expression }) => expression.kind !== 'column' || expression.column.id !== column.id)
      .map(({ column, expression }) => [column.id, [expression]]);
  switch (node.kind) {
    case 'project':
    case 'window':
      return ofItems(node.items);
    case 'aggregate':
      return ofItems([...node.keys, ...node.aggregates]);
    case 'generate':
      return node.columns.map(({ id }) => [id, node.generator.args]);
    case 'values':
      return node.columns.map(({ id }, position) => [id, node.rows.map((row) => row[position])]);
    case 'setOperation':
      return node.columns.map(({ id }, position) => [id, node.inputs.map((input) => outputOf(input)[position])]);
    case 'commonTableScan':
      return node.columns.map(({ id }, position) => [id, [outputOf(node.table.plan)[position]]]);
    default:
      return [];
  }
}
