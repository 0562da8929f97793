import { existsSync } from 'node:fs';
import path from 'node:path';
import { poolsFile } from '../../engine/base/settings/definitions/server';
import type { Settings } from '../../engine/base/settings/settings';
import { StartupError } from '../startup-error';
import { readXmlFile } from '../xml-file';

export interface PoolDefinition {
  readonly name: string;
  readonly weight: number;
  /** How many of its statements may run whatever other pools do. */
  readonly minShare: number;
}

/** The pools of Spark's `fairscheduler.xml`. Within a pool statements start in order, whatever its `schedulingMode`. */
export async function readPools(settings: Settings, confFolder: string): Promise<PoolDefinition[]> {
  const named = settings.get(poolsFile).replace(/^file:(\/\/)?/, '');
  const file = named || path.join(confFolder, 'fairscheduler.xml');
  if (!named && !existsSync(file)) return [];

  return (await readXmlFile(file, 'allocations', 'pool')).map((pool) => {
    const name = pool.get('name');
    if (!name) throw new StartupError(`Cannot read ${file}: a <pool> has no name.`);
    const number = (element: string, least: number): number => {
      const value = Number(pool.get(element) || least);
      if (Number.isInteger(value) && value >= least) return value;
      throw new StartupError(`Cannot read ${file}: the ${element} of ${name} must be a whole number from ${least} up.`);
    };
    return { name, weight: number('weight', 1), minShare: number('minShare', 0) };
  });
}
