import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const samplePath = (name: string): string => fileURLToPath(new URL(`../data/${name}`, import.meta.url));

/** The fields of each line of keepers.txt: a name and an age. */
export function keeperLines(): string[][] {
  const lines = readFileSync(samplePath('keepers.txt'), 'utf8').trimEnd().split('\n');
  return lines.map((line) => line.split(', '));
}
