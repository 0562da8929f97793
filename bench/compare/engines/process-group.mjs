import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { sum } from '../../support/timing.mjs';

const START_TIMEOUT_MS = 300_000;
const POLL_MS = 10;

/** Empty once the process has gone. */
function statusOf(pid) {
  try {
    return readFileSync(`/proc/${pid}/status`, 'utf8');
  } catch {
    return '';
  }
}

/** A server and all that it starts, none of which outlives the benchmark. */
export class ProcessGroup {
  #leader;
  #log;

  constructor(command, args, { folder, env }) {
    this.#log = `${folder}.log`;
    const log = openSync(this.#log, 'a');
    this.#leader = spawn(command, args, { cwd: folder, env, detached: true, stdio: ['ignore', log, log] });
    closeSync(log);
    process.on('exit', this.#kill);
  }

  get #isRunning() {
    return this.#leader.exitCode === null && this.#leader.signalCode === null;
  }

  #kill = () => this.signal('SIGKILL');

  signal(name) {
    return this.#isRunning && process.kill(-this.#leader.pid, name);
  }

  /** Tries to connect until the server listens. */
  async whenReady(connect) {
    const deadline = performance.now() + START_TIMEOUT_MS;
    for (;;) {
      try {
        return await connect();
      } catch (cause) {
        if (!this.#isRunning || performance.now() > deadline) {
          await this.stop();
          throw new Error(`The server did not start: see ${this.#log}`, { cause });
        }
      }
      await sleep(POLL_MS);
    }
  }

  /** Linux's `VmRSS` (resident now) or `VmHWM` (at the peak), over the whole group. */
  megabytes(field) {
    const isMember = new RegExp(`^NSpgid:\\s*${this.#leader.pid}\\b`, 'm');
    const statuses = readdirSync('/proc').filter(Number).map(statusOf);
    const sizes = statuses
      .filter((status) => isMember.test(status))
      .map((status) => Number(new RegExp(`^${field}:\\s*(\\d+)`, 'm').exec(status)?.[1] ?? 0));
    return sum(sizes) / 1024;
  }

  async stop() {
    process.off('exit', this.#kill);
    if (this.#kill()) await once(this.#leader, 'exit');
  }
}
