import { copyFileSync } from 'node:fs';
import path from 'node:path';
import type { Client } from '../../cli/client/client';
import { ServerError } from '../../cli/client/connection';
import { Random } from '../differential/random';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { peakMegabytes } from '../support/process-facts';
import { TestServer } from '../support/test-server';
import { fileTargets } from './files';
import { patternTargets } from './patterns';
import { parser, statements } from './statements';
import type { Subject, Target, Trial } from './target';
import { wire } from './wire';

export const targets: Record<string, Target> = { parser, statements, wire, ...patternTargets, ...fileTargets };

const TIMEOUT_SECONDS = 20;
const MEMORY_CAP_MEGABYTES = 1024;

export interface Finding {
  readonly problem: string;
  readonly input: string;
  readonly file?: string;
}

/** Puts trials to a server of its own, which can reach no file beyond its folder and run no client's code. */
export class Fuzzer implements Subject {
  server!: TestServer;
  client!: Client;
  readonly #folder = makeTemporaryFolder();
  #logLength = 0;

  async start(): Promise<void> {
    const settings = {
      'hive.server2.transport.mode': 'all',
      'skep.files.allowedFolders': this.#folder,
      'skep.clientCode.enabled': 'false',
      'skep.audit.enabled': 'false',
      'spark.driver.memory': '512m',
      'spark.sql.thriftServer.queryTimeout': `${TIMEOUT_SECONDS}s`,
    };
    const environment = { NODE_OPTIONS: '--max-old-space-size=512' };
    this.server = await TestServer.start({ folder: this.#folder, settings, environment });
    this.client = await this.server.connect();
  }

  async stop(): Promise<void> {
    await this.server.stop('SIGKILL');
    removeFolder(this.#folder);
  }

  /** Runs trials until `isEnough`, and counts those that were refused with a named error. */
  async run(
    name: string,
    seed: number,
    isEnough: (trials: number) => boolean,
  ): Promise<{ trials: number; refused: number; findings: Finding[] }> {
    const result = { trials: 0, refused: 0, findings: [] as Finding[] };
    for await (const trial of targets[name](this, new Random(seed))) {
      const outcome = await this.#attempt(trial);
      if (outcome === 'refused') result.refused++;
      else if (outcome !== 'answered')
        result.findings.push({ problem: outcome.problem, input: trial.input, file: kept(trial) });
      if (isEnough(++result.trials)) break;
    }
    return result;
  }

  async #attempt(trial: Trial): Promise<'answered' | 'refused' | { problem: string }> {
    const error = await failureOf(trial.run());
    const lost = await failureOf(
      this.client.connection.call('GetInfo', { ...this.client, infoType: 17 }),
      error === HANG ? 1 : undefined,
    );
    const megabytes = peakMegabytes(this.server);
    const logged = this.#newErrorInLog();
    if (lost || error === HANG || megabytes > MEMORY_CAP_MEGABYTES) {
      await this.server.stop('SIGKILL');
      await this.start();
      return { problem: `${error ?? lost ?? 'An answer'}, with a peak of ${megabytes} MB ${logged ?? ''}` };
    }
    if (logged) return { problem: logged };
    if (!error) return 'answered';
    const isNamed = error instanceof ServerError && !['INTERNAL_ERROR', undefined].includes(error.condition);
    return isNamed && (trial.mayTimeOut || error.condition !== 'STATEMENT_TIMED_OUT')
      ? 'refused'
      : { problem: `${error.stack}` };
  }

  #newErrorInLog(): string | undefined {
    const { log } = this.server;
    const added = log.slice(this.#logLength);
    this.#logLength = log.length;
    return /^\S+ ERROR .*(\n {4}.*){0,5}/m.exec(added)?.[0];
  }
}

const HANG = new Error('No answer');

async function failureOf(work: Promise<unknown>, seconds = 2 * TIMEOUT_SECONDS): Promise<Error | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<Error>((resolve) => (timer = setTimeout(resolve, seconds * 1000, HANG)));
  const outcome = work.then(
    () => undefined,
    (error: Error) => error,
  );
  return Promise.race([outcome, deadline]).finally(() => clearTimeout(timer));
}

function kept({ file }: Trial): string | undefined {
  if (file === undefined) return undefined;
  const copy = path.join(makeTemporaryFolder(), path.basename(file));
  copyFileSync(file, copy);
  return copy;
}
