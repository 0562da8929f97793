import { Fuzzer, targets } from './fuzzer';

const TRIALS: Record<string, number> = { parser: 500, wire: 60, statements: 30, like: 30 };

const fuzzer = new Fuzzer();
beforeAll(() => fuzzer.start());
afterAll(() => fuzzer.stop());

test.each(Object.keys(targets))('generated input to %s brings no crash, hang or internal error', async (name) => {
  const { findings, refused, trials } = await fuzzer.run(name, 1, (done) => done >= (TRIALS[name] ?? 10));
  expect(findings).toEqual([]);
  expect(refused).toBeLessThan(trials);
});
