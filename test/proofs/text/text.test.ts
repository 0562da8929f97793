import { text } from './text';

test('awkward text stays text in names, values, paths, the catalog, logs and the web page', async () => {
  expect(await text.run({ seed: 1, size: 2 })).toEqual({ checks: 10 });
});
