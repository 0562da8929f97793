import type { Proof } from '../support/proof';
import { about, inTemporaryFolder, Tally } from '../support/proof';
import * as clients from './clients';
import * as files from './files';
import * as memory from './memory';
import * as metastore from './metastore';
import type { Fault } from './scene';
import { Scene } from './scene';

const FAULTS: Record<string, Fault> = { ...files, ...metastore, ...memory, ...clients };

export const faults: Proof = {
  unit: 'times that each fault is brought about',
  sizes: { quick: 1, full: 2 },
  async run({ size }) {
    const figures = new Tally();
    const play = async ([name, { options = {}, act }]: [string, Fault]): Promise<void> => {
      const refusals = await about(name, () => inTemporaryFolder((folder) => Scene.play(folder, options, act)));
      figures.add('faults');
      figures.add('statements refused', refusals);
    };
    for (let round = 0; round < size; round++) {
      // Each has a server of its own, and most of them wait for a timeout.
      const outcomes = await Promise.allSettled(Object.entries(FAULTS).map(play));
      const failures = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason] : []));
      if (failures.length > 0) throw new AggregateError(failures);
    }
    return figures.counts;
  },
};
