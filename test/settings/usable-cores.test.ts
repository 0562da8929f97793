import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { cpuQuota } from '../../engine/base/settings/usable-cores';
import { makeTemporaryFolder, removeFolder } from '../support/folders';

test.each([
  ['a container', '0::/', { 'cpu.max': '150000 100000\n' }, 2],
  ['a group above', '0::/pod/app', { 'pod/cpu.max': '300000 100000\n', 'pod/app/cpu.max': 'max 100000\n' }, 3],
  [
    'version 1',
    '4:cpu,cpuacct:/docker/a',
    { 'cpu/cpu.cfs_quota_us': '50000\n', 'cpu/cpu.cfs_period_us': '100000\n' },
    1,
  ],
  ['no limit', '4:cpu:/', { 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }, Infinity],
])('the CPU quota with %s', (_name, group, limits, cores) => {
  const root = makeTemporaryFolder();
  const write = (name: string, text: string): void => {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), text);
  };
  write('proc/self/cgroup', `5:memory:/other\n${group}\n`);
  for (const [name, text] of Object.entries(limits)) write(`sys/fs/cgroup/${name}`, text);
  const found = cpuQuota(root);
  removeFolder(root);
  expect(found).toBe(cores);
});
