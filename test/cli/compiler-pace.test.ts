import { setFlagsFromString } from 'node:v8';
import { paceCompiler } from '../../cli/compiler-pace';

jest.mock('node:v8', () => ({ setFlagsFromString: jest.fn() }));

const thresholds = () =>
  jest.mocked(setFlagsFromString).mock.calls.map(([flags]) => Number(/ticks-before-optimization=(\d+)/.exec(flags)[1]));
const onNode20 = process.versions.v8.startsWith('11.3.') ? test : test.skip;

onNode20('V8 is eager only after a run of light statements, and until one computes', () => {
  const tell = paceCompiler();
  for (let count = 1; count <= 100; count++) tell(count % 10 === 0);
  expect(thresholds()).toHaveLength(1);
  for (let count = 0; count < 100; count++) tell(false);
  tell(true);
  tell(true);
  const [sparing, eager, ...later] = thresholds();
  expect(eager).toBeLessThan(sparing);
  expect(later).toEqual([sparing]);
});
