import { Random } from '../../differential/random';
import { TestServer } from '../../support/test-server';
import type { Proof } from '../support/proof';
import { about, assertNoInternalError, withServer } from '../support/proof';
import { logsAndPage } from './shown-text';
import { definitions, locations, namesAndValues, partitions } from './stored-text';

const CHECKS = { namesAndValues, partitions, locations, definitions, logsAndPage };
/** Even the smallest text file then goes to DuckDB's readers, which take its path as text. */
const SETTINGS = { 'skep.files.parallelTextThreshold': '0' };
const FORMATS = ['parquet', 'json', 'orc', 'csv', 'avro'];

/** CSV has no structs and trims its values, and Avro allows only plain names. */
const isPossible = (check: string, format: string): boolean =>
  !['csv', 'avro'].includes(format) || !['namesAndValues', 'definitions'].includes(check);

export const text: Proof = {
  unit: 'rounds',
  sizes: { quick: 5, full: 100 },
  run: ({ seed, size }) =>
    withServer(TestServer.start({ settings: SETTINGS }), async (server) => {
      const [client, random] = [await server.connect(), new Random(seed)];
      let checks = 0;
      for (let round = 0; round < size; round++) {
        const format = FORMATS[round % FORMATS.length];
        for (const [name, check] of Object.entries(CHECKS).filter(([each]) => isPossible(each, format))) {
          const table = `t${++checks}`;
          await about(`${name} in ${format}`, () => check({ server, client, random, table, format }));
        }
      }
      assertNoInternalError(server);
      return { checks };
    }),
};
