import { readdirSync } from 'node:fs';
import { GUIDE, runExample } from './run-example';

// The JDBC example needs PostgreSQL, so the interop tests run it.
const examples = readdirSync(GUIDE).filter((name) => !['sample-data.mts', 'jdbc.mts'].includes(name));

test.each(examples)('%s', async (name) => {
  expect(await runExample(name)).toMatchSnapshot();
});
