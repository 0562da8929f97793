import path from 'node:path';
import { auditEnabled, auditMaxSize, retainedStatements } from '../../engine/base/settings/definitions/server';
import type { Settings } from '../../engine/base/settings/settings';
import { RotatingFile } from '../logging/rotating-file';
import type { Operation } from '../sessions/operation';
import { Metrics } from './metrics';
import type { StatementRecord } from './statement-record';
import { recordOf } from './statement-record';

/** Follows each statement, and when it is over writes it to the audit log, the metrics and the list of recent ones. */
export class Activity {
  readonly metrics = new Metrics();
  /** Statements that run, wait, or have rows left to fetch. */
  readonly open = new Map<string, Operation>();
  readonly #recent: StatementRecord[] = [];
  readonly #retained: number;
  readonly #audit?: RotatingFile;

  constructor(logFolder: string, settings: Settings) {
    this.#retained = settings.get(retainedStatements);
    if (settings.get(auditEnabled))
      this.#audit = new RotatingFile(path.join(logFolder, 'audit.log'), settings.get(auditMaxSize));
  }

  track(operation: Operation): void {
    this.open.set(operation.handle.id, operation);
    void operation.settled.then(() => {
      const record = recordOf(operation);
      this.open.delete(record.id);
      this.#audit?.writeLine(JSON.stringify(record));
      this.metrics.count(record);
      if (this.#recent.push(record) > this.#retained) this.#recent.shift();
    });
  }

  /** Open and recent statements, the newest first. */
  records(): StatementRecord[] {
    return [...this.#recent, ...[...this.open.values()].map(recordOf)]
      .sort((a, b) => a.time.localeCompare(b.time))
      .reverse();
  }
}
