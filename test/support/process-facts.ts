import { existsSync, readFileSync } from 'node:fs';
import type { TestServer } from './test-server';

function procFile({ process: { pid } }: TestServer, name: string): string {
  const file = `/proc/${pid}/${name}`;
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}

/** The most memory that a server has had. Only Linux tells, so it is 0 elsewhere. */
export const peakMegabytes = (server: TestServer): number =>
  Math.round(Number(/VmHWM:\s+(\d+)/.exec(procFile(server, 'status'))?.[1] ?? 0) / 1024);

/** For how long its main thread has computed, which unlike the clock does not depend on what else runs. 0 but on Linux. */
export const mainThreadMilliseconds = (server: TestServer): number =>
  Math.round(Number(procFile(server, 'schedstat').split(' ')[0]) / 1e6);
