import { concurrency } from './concurrency';
import { faults } from './faults/faults';
import { fullDisk } from './faults/full-disk';
import { kills } from './kills';
import { limits } from './limits';
import { load } from './load/load';
import { hiveMetastore, postgres } from './outages/outages';
import { powerCuts } from './power-cuts/power-cuts';
import type { Proof } from './support/proof';
import { text } from './text/text';

export { Unavailable } from './support/proof';

export const proofs: ReadonlyMap<string, Proof> = new Map(
  Object.entries({
    'power-cuts': powerCuts,
    kills,
    'full-disk': fullDisk,
    faults,
    postgres,
    'hive-metastore': hiveMetastore,
    concurrency,
    load,
    limits,
    text,
  }),
);
