import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';

/** The cores that this process can keep busy. Node 20 counts the machine's, whatever a container's quota. */
export const usableCores = (): number => Math.min(availableParallelism(), cpuQuota('/'));

/** The least CPU quota of this process's control groups and of those above them, in whole cores. */
export function cpuQuota(root: string): number {
  const read = (...parts: string[]): string => {
    const file = path.join(root, ...parts);
    return existsSync(file) ? readFileSync(file, 'utf8') : '';
  };
  let cores = Infinity;
  // A line is `id:controllers:group`, and version 2 of the kernel's interface names no controllers.
  for (const [, controllers, group] of read('proc/self/cgroup').matchAll(/^\d+:([^:]*):(\/.*)$/gm)) {
    if (controllers !== '' && !controllers.split(',').includes('cpu')) continue;
    const names = group.split('/');
    for (let depth = 1; depth <= names.length; depth++) {
      const folder = path.join('sys/fs/cgroup', controllers && 'cpu', ...names.slice(0, depth));
      const [quota, period] = controllers
        ? [read(folder, 'cpu.cfs_quota_us'), read(folder, 'cpu.cfs_period_us')]
        : read(folder, 'cpu.max').split(' ');
      if (Number(quota) > 0) cores = Math.min(cores, Math.ceil(Number(quota) / Number(period)));
    }
  }
  return cores;
}
