import { INT } from '../../base/types/data-type';
import type { Row } from '../../base/types/value';
import type { Execution } from '../../plan/execution';
import type { Column, Expression } from '../../plan/expression';
import { newColumn, reference } from '../../plan/expression';
import { conjunctsOf, findKind, referencesOf } from '../../plan/expression-tree';
import { literal } from '../../plan/literal';
import type { Plan } from '../../plan/plan';
import type { ScanRequest } from '../../plan/relation';
import type { FilePartition, FileSet } from './file-set';
import type { Restriction } from './restriction';
import { restrictionOf } from './restriction';

/** Those of a scan's filters that read only partition columns. */
export interface PartitionFilter {
  readonly columns: readonly Column[];
  readonly restrictions: readonly Restriction[];
  /** The conditions that are not restrictions, and take a query to apply. */
  readonly others: readonly Expression[];
  readonly conditions: readonly Expression[];
}

/** A value for each of a filter's columns. */
interface Valued {
  readonly values: Row;
}

export function partitionFilterOf(request: ScanRequest, partitionPositions: readonly number[]): PartitionFilter {
  const columns = partitionPositions.map((position) => request.columns[position]);
  const isPartitionColumn = ({ column }: { column: Column }): boolean => indexOf(column, columns) >= 0;
  const conditions = (columns.length === 0 ? [] : request.filters)
    .flatMap(conjunctsOf)
    .filter((condition) => !findKind(condition, 'subquery') && referencesOf(condition).every(isPartitionColumn));
  const found = conditions.map(restrictionOf);
  const restrictions = found.filter((each) => each !== undefined);
  return { columns, conditions, restrictions, others: conditions.filter((_, index) => !found[index]) };
}

/** The partitions that can hold rows which pass the request's filters. No folder is listed to find them. */
export async function prunePartitions(
  { partitions, partitionPositions }: FileSet,
  request: ScanRequest,
  execution: Execution,
): Promise<readonly FilePartition[]> {
  const filter = partitionFilterOf(request, partitionPositions);
  const kept = meetingRestrictions(partitions, filter);
  return filter.others.length === 0 || kept.length <= 1 ? kept : meetingOthers(kept, filter, execution);
}

export function meetingRestrictions<P extends Valued>(partitions: readonly P[], filter: PartitionFilter): readonly P[] {
  return filter.restrictions.reduce((kept, { column, accepts }) => {
    const index = indexOf(column, filter.columns);
    return kept.filter(({ values }) => accepts(values[index]));
  }, partitions);
}

const indexOf = (column: Column, columns: readonly Column[]): number => columns.findIndex(({ id }) => id === column.id);

/** Runs the conditions as a query over the distinct values that they read, so that they mean what they do on rows. */
export async function meetingOthers<P extends Valued>(
  partitions: readonly P[],
  { others: conditions, columns }: PartitionFilter,
  execution: Execution,
): Promise<P[]> {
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
