import { SqlError } from '../base/errors/sql-error';
import { schedulerPool } from '../base/settings/definitions/server';
import type { Settings } from '../base/settings/settings';
import { allSettings, findSetting } from '../base/settings/table';
import type { Statement } from '../base/statement';
import { abortable } from './abortable';
import type { Connection } from './connect/connection';

type Texts = ReadonlyMap<string, string>;

/** It is never sent: Skep accepts only `builtin`, which Spark 3 would take for the name of a class. */
export const SESSION_CATALOG = 'spark.sql.catalog.spark_catalog';

const PASSED_ON = /^(spark\.sql|hive\.exec|mapred|mapreduce|fs|parquet|orc|avro)\./;

/** Settings that change answers are always sent, so that a cluster's own defaults cannot make the engines differ. */
const DEFAULTS: Texts = new Map(
  allSettings
    .filter(
      (setting) => setting.key.startsWith('spark.sql.') && !setting.server && !setting.sparkOnly && setting.default,
    )
    .map((setting) => [setting.key, setting.default]),
);

/** Skep has done these things before Spark sees a statement. */
const FIXED: Texts = new Map([
  ['spark.sql.variable.substitute', 'false'],
  ['hive.exec.dynamic.partition', 'true'],
  ['hive.exec.dynamic.partition.mode', 'nonstrict'],
]);

function textsForSpark(settings: Settings): Texts {
  const given = [...settings.entries()].filter(([key]) => PASSED_ON.test(key) && !findSetting(key)?.server);
  // Spark would put its own environment and configuration in the place of such a reference.
  const [reference] = given.find(([key, value]) => value.includes('${') && !settings.isFromServer(key)) ?? [];
  if (reference) {
    throw new SqlError('INVALID_VARIABLE_REFERENCE', { reference, cause: 'Spark is sent no value with a ${…} in it' });
  }
  // Spark copies a session's settings into the properties of its jobs, which is where its scheduler looks.
  const texts = new Map([...DEFAULTS, ...given, ...FIXED, ['spark.scheduler.pool', settings.get(schedulerPool)]]);
  texts.delete(SESSION_CATALOG);
  return texts;
}

/** Keeps a Spark session's settings equal to those of the work that it is given. */
export class SessionSettings {
  /** The values that Spark has. A key maps to `undefined` while its value there is unknown. */
  readonly #applied = new Map<string, string | undefined>();
  readonly #working = new Set<Promise<unknown>>();
  #current?: { readonly key: string; readonly applied: Promise<void> };

  constructor(private readonly connection: Connection) {}

  /** Work under the same settings runs side by side. Other settings wait until it has ended. */
  async during<T>({ settings, signal, log }: Statement, work: () => Promise<T>): Promise<T> {
    const wanted = textsForSpark(settings);
    const key = JSON.stringify([...wanted]);
    while (this.#current?.key !== key && this.#working.size > 0)
      await abortable(Promise.allSettled(this.#working), signal);
    if (this.#current?.key !== key) {
      const applied = this.#apply(wanted, log);
      this.#current = { key, applied };
      applied.catch(() => (this.#current = undefined));
    }
    const job: Promise<T> = this.#current.applied.then(work).finally(() => this.#working.delete(job));
    this.#working.add(job);
    return abortable(job, signal);
  }

  async #apply(wanted: Texts, log: Statement['log']): Promise<void> {
    const removed = [...this.#applied.keys()].filter((key) => !wanted.has(key));
    const changed = [...wanted].filter(([key, value]) => this.#applied.get(key) !== value);
    for (const key of [...removed, ...changed.map(([each]) => each)]) this.#applied.set(key, undefined);
    for (const key of removed) {
      await this.connection.config({ unset: { keys: [key] } }).catch(unlessRefusal);
      this.#applied.delete(key);
    }
    if (changed.length > 0) await this.#set(changed, log);
    for (const [key, value] of changed) this.#applied.set(key, value);
  }

  /** Spark stops at the first setting that it refuses, such as one that is fixed at its start. */
  async #set(entries: readonly (readonly [string, string])[], log: Statement['log']): Promise<void> {
    try {
      await this.connection.config({ set: { pairs: entries.map(([key, value]) => ({ key, value })) } });
    } catch (error) {
      unlessRefusal(error);
      const half = entries.length >> 1;
      if (half > 0) {
        await this.#set(entries.slice(0, half), log);
        await this.#set(entries.slice(half), log);
      } else if (DEFAULTS.get(entries[0][0]) !== entries[0][1])
        log('WARN', `Spark refuses the setting ${entries[0][0]}.`);
    }
  }
}

function unlessRefusal(error: unknown): void {
  if (!(error instanceof SqlError) || error.condition === 'SPARK_UNAVAILABLE') throw error;
}
