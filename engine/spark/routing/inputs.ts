import type { CommonTable, Plan, Scan } from '../../plan/plan';
import { expressionsOf, inputsOf, subqueriesIn } from '../../plan/plan-tree';
import type { Demand } from '../../plan/pushdown';
import { demandForAll, demandOn, scanRequest } from '../../plan/pushdown';
import { totalBytes } from '../../store/data-file';
import type { FilePartition, FileSet } from '../../tables/files/file-set';
import type { RelationOfFiles } from '../../tables/files/file-source';
import { hasFiles, isRemoteRelation } from '../../tables/files/file-source';
import { prunePartitions } from '../../tables/files/prune';
import type { TableStatement } from '../../writer/statement';

/** What a plan reads, once its filters have ruled partitions out. */
export interface Inputs {
  readonly bytes: number;
  /** Why the embedded engine cannot read it. */
  readonly need?: string;
  /** Absent where the plan does not show all that its text reads. */
  readonly pruned?: PrunedFiles;
}

/** For each relation, the partitions that any of a plan's scans of it reads. */
export class PrunedFiles {
  readonly #relations = new Map<string, FileSet & { partitions: FilePartition[]; values: Set<string> }>();

  /** Returns the partitions that were new. */
  add(relation: RelationOfFiles, { partitionPositions, partitions }: FileSet): FilePartition[] {
    const known = this.#relations.get(keyOf(relation)) ?? { partitionPositions, partitions: [], values: new Set() };
    this.#relations.set(keyOf(relation), known);
    const added = partitions.filter((partition) => !known.values.has(valuesOf(partition)));
    for (const partition of added) {
      known.partitions.push(partition);
      known.values.add(valuesOf(partition));
    }
    return added;
  }

  of(relation: RelationOfFiles): FileSet | undefined {
    return this.#relations.get(keyOf(relation));
  }
}

/** A table is opened anew for each use, and a temporary view is not. */
const pathSources = new WeakMap<object, string>();
let lastPathSource = 0;

function keyOf({ fileSource: source }: RelationOfFiles): string {
  if (source.table) return JSON.stringify([source.table.database, source.table.name]);
  if (!pathSources.has(source)) pathSources.set(source, String(++lastPathSource));
  return pathSources.get(source) as string;
}

const valuesOf = ({ values }: FilePartition): string =>
  JSON.stringify(values.map((value) => (value === null ? null : String(value))));

export async function inputsOfPlan(plan: Plan, statement: TableStatement): Promise<Inputs> {
  const pruned = new PrunedFiles();
  let [bytes, showsAll] = [0, true];
  let need: string | undefined;
  for (const [scan, demand] of scansOf(plan)) {
    const { relation } = scan;
    // A cached view, for one, stands for scans that are not in the plan.
    showsAll &&= hasFiles(relation);
    if (!hasFiles(relation)) continue;
    const { fileSource: source, description } = relation;
    const isRemote = isRemoteRelation(relation);
    if (isRemote) need ??= `${description} is on another file system`;
    if (isRemote && !source.remoteTable) continue;

    const request = scanRequest(scan, demand);
    const all = await (source.remoteTable?.open(statement) ?? source.open(statement, request));
    const canPrune = all.partitionPositions.length > 0 && request.filters.length > 0;
    const partitions = canPrune
      ? await statement.executor.attempt(statement, (run) => prunePartitions(all, request, run))
      : all.partitions;
    for (const partition of pruned.add(relation, { ...all, partitions })) {
      const size = totalBytes(await partition.files());
      if (size > 0 && partition.encoding().needsJava) need ??= `${description} has a Java SerDe`;
      bytes += size;
    }
  }
  return { bytes, need, pruned: showsAll ? pruned : undefined };
}

function scansOf(root: Plan): [Scan, Demand][] {
  const scans: [Scan, Demand][] = [];
  const uses = new Map<CommonTable, number>();
  const pending: [Plan, Demand][] = [[root, demandForAll(root)]];
  const addWhole = (plan: Plan): void => void pending.push([plan, demandForAll(plan)]);
  for (const [plan, demand] of pending) {
    for (const subquery of subqueriesIn(expressionsOf(plan))) addWhole(subquery.plan);
    if (plan.kind === 'scan') {
      scans.push([plan, demand]);
      if (plan.relation.input) addWhole(plan.relation.input);
    } else if (plan.kind === 'commonTableScan') {
      // Following every use would double the work with each table in a chain that uses the last twice.
      const use = (uses.get(plan.table) ?? 0) + 1;
      uses.set(plan.table, use);
      if (use === 1) pending.push([plan.table.plan, demandOn(plan.table.plan, plan, demand)]);
      if (use === 2) addWhole(plan.table.plan);
    } else {
      for (const input of plan.kind === 'with' ? [plan.input] : inputsOf(plan))
        pending.push([input, demandOn(input, plan, demand)]);
    }
  }
  return scans;
}
