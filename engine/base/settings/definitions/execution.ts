import { tmpdir } from 'node:os';
import type { SettingType } from '../setting';
import { byteSizeSetting, defineSetting, textSetting } from '../setting';
import { isClusterMaster } from '../spark-master';
import { usableCores } from '../usable-cores';

const localThreads: SettingType<number> = {
  expected: 'local, local[N], local[*], sc://HOST:PORT, spark://HOST:PORT, yarn or k8s://URL',
  parse(text) {
    if (isClusterMaster(text)) return usableCores();
    const match = /^local(?:\[(\*|[1-9]\d{0,3})(?:\s*,\s*\d+)?\])?$/.exec(text.trim());
    if (!match) return undefined;
    return match[1] === '*' ? usableCores() : Number(match[1] ?? 1);
  },
};

const memorySize: SettingType<number | 'auto'> = {
  expected: 'auto, or a size of at least 64m, such as 4g',
  parse(text) {
    if (text.trim().toLowerCase() === 'auto') return 'auto';
    // As in Spark, a bare number counts mebibytes.
    const bytes = byteSizeSetting.parse(/^\s*\d+\s*$/.test(text) ? `${text}m` : text);
    return bytes !== undefined && bytes >= 64 * 2 ** 20 ? bytes : undefined;
  },
};

export const engineThreads = defineSetting({
  key: 'spark.master',
  type: localThreads,
  default: 'local[*]',
  server: true,
  doc: 'How many threads compute: local[N], or local[*] for one on each core, within the quota of a container. sc://HOST:PORT, spark://HOST:PORT, yarn or k8s://URL attaches Spark as well.',
});

export const engineMemory = defineSetting({
  key: 'spark.driver.memory',
  type: memorySize,
  default: 'auto',
  server: true,
  doc: "The memory for all queries together; past it they spill to disk. auto is 80% of the machine's, or of a container's.",
});

export const resultMemory = defineSetting({
  key: 'skep.result.memory',
  type: byteSizeSetting,
  default: '0',
  server: true,
  doc: 'The memory for the rows of all open results together; past it they go to disk. 0 is an eighth of spark.driver.memory, and at most 1g.',
});

export const spillFolder = defineSetting({
  key: 'spark.local.dir',
  type: { ...textSetting, parse: (text: string) => text.split(',')[0].trim() || tmpdir() },
  default: '',
  server: true,
  doc: "Where queries and results spill what does not fit in memory. The system's temporary folder unless set.",
});

export const resultBufferSize = defineSetting({
  key: 'skep.result.firstBufferSize',
  type: byteSizeSetting,
  default: '32m',
  doc: 'How much of a result is computed before its statement counts as finished. The rest is computed as it is fetched.',
});

export const userCodeMemory = defineSetting({
  key: 'skep.userCode.memory',
  type: byteSizeSetting,
  default: '1g',
  server: true,
  doc: "The JavaScript heap of the process in which a statement runs a user's module.",
});
