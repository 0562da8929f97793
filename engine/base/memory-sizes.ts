import { totalmem } from 'node:os';
import { engineMemory, resultMemory } from './settings/definitions/execution';
import type { Settings } from './settings/settings';

export function engineMemoryBytes(settings: Settings): number {
  const memory = settings.get(engineMemory);
  return memory === 'auto' ? 0.8 * Math.min(totalmem(), process.constrainedMemory() || Infinity) : memory;
}

export const resultMemoryBytes = (settings: Settings): number =>
  settings.get(resultMemory) || Math.min(engineMemoryBytes(settings) / 8, 2 ** 30);
