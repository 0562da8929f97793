import { concurrency } from './concurrency';
import { kills } from './kills';
import { load } from './load/load';
import { powerCuts } from './power-cuts/power-cuts';
import type { Proof } from './support/proof';

export const proofs: ReadonlyMap<string, Proof> = new Map(
  Object.entries({ 'power-cuts': powerCuts, kills, concurrency, load }),
);
