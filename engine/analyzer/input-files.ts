import { inputFileBlockLength, inputFileBlockStart, inputFileName } from '../functions/misc/input-file';
import type { Column, Expression } from '../plan/expression';
import { newColumn, reference } from '../plan/expression';
import { findExpression, mapChildren, substitute } from '../plan/expression-tree';
import { literal } from '../plan/literal';
import type { Item, Plan } from '../plan/plan';
import { outputOf } from '../plan/plan';
import { expressionsOf, inputsOf, nodesOf } from '../plan/plan-tree';
import { INPUT_FILE_FIELDS } from '../tables/files/file-fields';
import { hasFiles } from '../tables/files/file-source';

/** In the order of `INPUT_FILE_FIELDS`. */
const FUNCTIONS = [inputFileName, inputFileBlockStart, inputFileBlockLength];
const WITHOUT_FILE = ['', -1n, -1n];

const fieldAskedBy = (node: Expression): number => (node.kind === 'call' ? FUNCTIONS.indexOf(node.definition) : -1);

const asksForFile = (plan: Plan): boolean =>
  expressionsOf(plan).some((expression) => findExpression(expression, (node) => fieldAskedBy(node) >= 0));

const readsFiles = (plan: Plan): boolean =>
  plan.kind === 'commonTableScan'
    ? readsFiles(plan.table.plan)
    : (plan.kind === 'scan' && hasFiles(plan.relation)) || inputsOf(plan).some(readsFiles);

const passOn = (columns: readonly Column[]): Item[] =>
  columns.map((column) => ({ column, expression: reference(column) }));

/** Replaces `input_file_name()` and its kin with extra columns of the scan that their rows come from. */
export function bindInputFiles(plan: Plan): Plan {
  if (!nodesOf(plan).some(asksForFile)) return plan;
  if (plan.kind === 'setOperation') return { ...plan, inputs: plan.inputs.map(bindInputFiles) };
  if (plan.kind === 'join') return { ...plan, left: bindInputFiles(plan.left), right: bindInputFiles(plan.right) };
  if (!('input' in plan)) return plan;

  const below = bindInputFiles(plan.input);
  const columns = INPUT_FILE_FIELDS.map(({ name, type }) => newColumn(name, type));
  const input = asksForFile(plan) && readsFiles(below) ? withFileColumns(below, columns) : below;
  if (!input) return plan;
  const fileColumns = columns.map((column, index) =>
    input === below ? literal(WITHOUT_FILE[index], column.type) : reference(column),
  );
  const bind = (expression: Expression): Expression =>
    substitute(expression, (node) => fileColumns[fieldAskedBy(node)]);
  const bindItem = (item: Item): Item => ({ ...item, expression: bind(item.expression) });

  switch (plan.kind) {
    case 'project':
      return { ...plan, input, items: plan.items.map(bindItem) };
    case 'filter':
      return {
        kind: 'project',
        input: { ...plan, input, condition: bind(plan.condition) },
        items: passOn(outputOf(plan)),
      };
    case 'aggregate': {
      const aggregates = plan.aggregates.map((item) => ({ ...item, expression: mapChildren(item.expression, bind) }));
      return { ...plan, input, keys: plan.keys.map(bindItem), aggregates };
    }
    default:
      return { ...plan, input: below };
  }
}

/** Adds these columns to the plan, if each of its rows still comes from a row of one scan. */
function withFileColumns(plan: Plan, columns: readonly Column[]): Plan | undefined {
  if (plan.kind === 'scan' && hasFiles(plan.relation)) {
    return {
      ...plan,
      relation: plan.relation.withFileFields(INPUT_FILE_FIELDS),
      columns: [...plan.columns, ...columns],
    };
  }
  if (plan.kind !== 'project' && plan.kind !== 'filter' && plan.kind !== 'generate' && plan.kind !== 'sample')
    return undefined;
  const input = withFileColumns(plan.input, columns);
  if (!input) return undefined;
  return plan.kind === 'project' ? { ...plan, input, items: [...plan.items, ...passOn(columns)] } : { ...plan, input };
}
