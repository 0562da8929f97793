import type { TableName } from '../../metastore/catalog';
import { cacheBudget } from '../base/settings/definitions/storage';
import type { TemporaryView } from '../catalog/temporary-view';
import type { Execution } from '../plan/execution';
import type { Plan } from '../plan/plan';
import { outputOf } from '../plan/plan';
import { planVersion } from '../plan/plan-version';
import type { Relation, ScanRequest } from '../plan/relation';
import { orderOf } from '../plan/row-order';
import type { Sql } from '../sql/sql';
import { CachedRows } from './cached-rows';

export type CacheKey = TableName | TemporaryView;

type Identity = string | TemporaryView;

interface Entry {
  /** The `planVersion` at the last fill. */
  version?: string;
  /** Absent while it is being filled, and after an eviction. Readers then go to the source. */
  rows?: CachedRows;
}

const identityOf = (key: CacheKey): Identity => ('source' in key ? key : JSON.stringify([key.database, key.name]));

function keyOf(identity: Identity): CacheKey {
  if (typeof identity !== 'string') return identity;
  const [database, name] = JSON.parse(identity) as string[];
  return { database, name };
}

const nameOf = (key: CacheKey): string => ('source' in key ? key.name : `${key.database}.${key.name}`);

/** The tables and views that CACHE TABLE has named. A copy is checked at each use, and refilled if it is out of date. */
export class TableCache {
  /** The least recently used comes first. */
  readonly #entries = new Map<Identity, Entry>();

  /** Marks a table or view, whose next reader fills the cache. */
  add(key: CacheKey): void {
    const identity = identityOf(key);
    if (!this.#entries.get(identity)?.rows) this.#entries.set(identity, {});
  }

  has(key: CacheKey): boolean {
    return this.#entries.has(identityOf(key));
  }

  /** The plan of a table or view as it is, or, where that is cached, a plan with the same columns that reads the cache. */
  substitute(key: CacheKey, plan: Plan): Plan {
    const identity = identityOf(key);
    if (!this.#entries.has(identity)) return plan;
    const columns = outputOf(plan);
    const relation: Relation = {
      description: `cached ${nameOf(key)}`,
      fields: columns.map(({ name, type }) => ({ name, type })),
      version: (statement) => planVersion(plan, statement),
      scan: (request, execution) => this.#scan(identity, plan, request, execution),
    };
    return { kind: 'scan', relation, columns, isSorted: orderOf(plan) !== 'none' };
  }

  /** What is marked, with the size of each copy that is in memory. */
  list(): { key: CacheKey; name: string; bytes?: number }[] {
    return [...this.#entries].map(([identity, { rows }]) => {
      const key = keyOf(identity);
      return { key, name: nameOf(key), bytes: rows?.bytes };
    });
  }

  /** Frees the copies, which stay marked and are filled again. Without a key, all of them. */
  async refresh(key?: CacheKey): Promise<void> {
    for (const identity of key ? [identityOf(key)] : [...this.#entries.keys()]) {
      const entry = this.#entries.get(identity);
      if (entry) this.#entries.set(identity, {});
      await entry?.rows?.release();
    }
  }

  async forget(keys: readonly CacheKey[]): Promise<void> {
    for (const key of keys) await this.#remove(identityOf(key));
  }

  async clear(): Promise<void> {
    for (const identity of [...this.#entries.keys()]) await this.#remove(identity);
  }

  async #remove(identity: Identity): Promise<void> {
    const entry = this.#entries.get(identity);
    this.#entries.delete(identity);
    await entry?.rows?.release();
  }

  async #scan(identity: Identity, plan: Plan, { filters }: ScanRequest, execution: Execution): Promise<Sql> {
    const { statement } = execution;
    const version = await planVersion(plan, statement);
    const entry = this.#entries.get(identity);
    if (entry && entry.version !== version) return this.#fill(identity, { version }, plan, execution);
    if (!entry?.rows) {
      return execution.lower(filters.reduce<Plan>((input, condition) => ({ kind: 'filter', input, condition }), plan));
    }
    this.#putLast(identity, entry);
    return entry.rows.selectFor(execution);
  }

  async #fill(identity: Identity, entry: Entry, plan: Plan, execution: Execution): Promise<Sql> {
    const { statement } = execution;
    const outdated = this.#entries.get(identity)?.rows;
    this.#putLast(identity, entry);
    await outdated?.release();
    const rows = await CachedRows.fill(plan, statement).catch((error: unknown) => {
      entry.version = undefined;
      throw error;
    });
    const select = rows.selectFor(execution);
    const budget = statement.settings.get(cacheBudget);
    if (rows.bytes > budget) {
      statement.log(
        'WARN',
        `A table of ${rows.bytes} bytes is not kept in the cache, as ${cacheBudget.key} is ${budget}.`,
      );
    }
    // It may have been uncached, or filled with newer rows, meanwhile.
    if (rows.bytes > budget || this.#entries.get(identity) !== entry) await rows.release();
    else entry.rows = rows;
    await this.#evictBeyond(budget);
    return select;
  }

  #putLast(identity: Identity, entry: Entry): void {
    this.#entries.delete(identity);
    this.#entries.set(identity, entry);
  }

  /** An evicted table keeps its version and is not refilled, or two tables that do not fit together would thrash. */
  async #evictBeyond(budget: number): Promise<void> {
    const evicted: CachedRows[] = [];
    let bytes = 0;
    for (const entry of [...this.#entries.values()].reverse()) {
      bytes += entry.rows?.bytes ?? 0;
      if (!entry.rows || bytes <= budget) continue;
      evicted.push(entry.rows);
      entry.rows = undefined;
    }
    for (const rows of evicted) await rows.release();
  }
}
