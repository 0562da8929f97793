import type { Execution } from '../executors/duckdb/execution';
import type { Column, Expression } from '../plan/expression';
import { newColumn, reference } from '../plan/expression';
import { conjunctsOf, findKind, referencesOf } from '../plan/expression-tree';
import { literal } from '../plan/literal';
import type { Plan } from '../plan/plan';
import { INT } from '../types/data-type';
import { isIntegral } from '../types/type-traits';
import type { Value } from '../types/value';
import type { FilePartition, FileSet } from './file-set';
import type { ScanRequest } from './relation';

/** The partitions that can hold rows which pass the request's filters. No folder is listed to find them. */
export async function prunePartitions(
  { partitions, partitionPositions }: FileSet,
  request: ScanRequest,
  execution: Execution,
): Promise<readonly FilePartition[]> {
  const columns = partitionPositions.map((position) => request.columns[position]);
  if (columns.length === 0) return partitions;
  const isPartitionColumn = ({ column }: { column: Column }): boolean => indexOf(column, columns) >= 0;
  const conditions = request.filters
    .flatMap(conjunctsOf)
    .filter((condition) => !findKind(condition, 'subquery') && referencesOf(condition).every(isPartitionColumn));

  let kept = partitions;
  const others: Expression[] = [];
  for (const condition of conditions) {
    const equality = equalityOf(condition, columns);
    if (equality) kept = kept.filter(({ values }) => equality.values.has(values[equality.index]));
    else others.push(condition);
  }
  return others.length === 0 || kept.length <= 1 ? kept : evaluate(others, kept, columns, execution);
}

/** The one string that the request's filters allow a field, if they do say `column = 'constant'`. */
export function requiredString(request: ScanRequest, position: number): string | undefined {
  for (const condition of request.filters.flatMap(conjunctsOf)) {
    const equality = equalityOf(condition, [request.columns[position]]);
    const [value, ...others] = equality?.values ?? [];
    if (equality?.index === 0 && typeof value === 'string' && others.length === 0) return value;
  }
  return undefined;
}

const indexOf = (column: Column, columns: readonly Column[]): number => columns.findIndex(({ id }) => id === column.id);

/** `column = constant` and `column IN (constants)`, the usual filters, need no query where equal values are identical. */
function equalityOf(
  condition: Expression,
  columns: readonly Column[],
): { index: number; values: Set<Value> } | undefined {
  if (condition.kind !== 'call' || !['=', '==', 'in'].includes(condition.name)) return undefined;
  const [subject, ...candidates] = condition.args;
  const { type } = subject;
  if (subject.kind !== 'column' || !(isIntegral(type) || type.kind === 'string' || type.kind === 'date'))
    return undefined;
  const wanted = candidates.flatMap((each) =>
    each.kind === 'literal' && each.type.kind === type.kind ? [each.value] : [],
  );
  if (wanted.length < candidates.length) return undefined;
  return { index: indexOf(subject.column, columns), values: new Set(wanted) };
}

/** Runs the conditions as a query over the distinct values that they read, so that they mean what they do on rows. */
async function evaluate(
  conditions: readonly Expression[],
  partitions: readonly FilePartition[],
  columns: readonly Column[],
  execution: Execution,
): Promise<FilePartition[]> {
  const read = [
    ...new Set(conditions.flatMap((each) => referencesOf(each)).map(({ column }) => indexOf(column, columns))),
  ];
  const numbers = new Map<string, number>();
  const rows: Expression[][] = [];
  const rowNumbers = partitions.map(({ values }) => {
    const key = JSON.stringify(read.map((index) => (values[index] === null ? null : String(values[index]))));
    if (!numbers.has(key)) {
      numbers.set(key, rows.length);
      rows.push([literal(rows.length, INT), ...read.map((index) => literal(values[index], columns[index].type))]);
    }
    return numbers.get(key);
  });

  const number = newColumn('number', INT);
  const input = conditions.reduce<Plan>((below, condition) => ({ kind: 'filter', input: below, condition }), {
    kind: 'values',
    columns: [number, ...read.map((index) => columns[index])],
    rows,
  });
  const plan: Plan = { kind: 'project', input, items: [{ column: number, expression: reference(number) }] };
  const passed = new Set<unknown>((await execution.rows(await execution.lower(plan), [INT])).map(([value]) => value));
  return partitions.filter((_, index) => passed.has(rowNumbers[index]));
}
