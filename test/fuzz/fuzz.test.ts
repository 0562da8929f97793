import { Fuzzer, targets } from './fuzzer';

const TRIALS: Record<string, number> = { parser: 500, wire: 100, statements: 60, like: 40 };

const fuzzer = new Fuzzer();
beforeAll(() => fuzzer.start());
afterAll(() => fuzzer.stop());

test.each(Object.keys(targets))('generated input to %s brings no crash, hang or internal error', async (name) => {
  const { findings, refused, trials } = await fuzzer.run(name, 1, (done) => done >= (TRIALS[name] ?? 20));
  expect(findings).toEqual([]);
  expect(refused).toBeLessThan(trials);
});
