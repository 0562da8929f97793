import type { Random } from '../differential/random';

/** What lengths, counts and offsets go wrong at: fixed-width in either byte order, and as varints. */
const EDGES =
  '00 01 7f 80 ff 7fffffff ffffff7f ffffffff 80000000 00000000 0fffff00 00ffff0f feffffff07 ffffff7f feffffffffffffff7f 8c7fffffff'
    .split(' ')
    .map((hex) => Buffer.from(hex, 'hex'));
const MARKS = [...'"\\\n\r,{}[]:\x01\x02\x03e-'].map((mark) => Buffer.from(mark));

/** A copy with a few changes, which favour both ends, as headers and footers lie there. */
export function damage(sound: Buffer, random: Random): Buffer {
  let bytes = sound;
  do bytes = changeOnce(bytes, random);
  while (random.chance(0.3));
  return bytes;
}

function changeOnce(bytes: Buffer, random: Random): Buffer {
  const reach = Math.min(bytes.length, random.pick([60, 600, Infinity, Infinity]));
  const offset = random.between(0, Math.max(0, reach - 1));
  const at = random.chance(0.5) ? offset : Math.max(0, bytes.length - 1 - offset);
  const splice = (removed: number, added: Buffer): Buffer =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  const overwrite = (added: Buffer): Buffer => splice(added.length, added);
  return random.pick([
    () => overwrite(Buffer.of(bytes[at] ^ (1 << random.between(0, 7)))),
    () => overwrite(Buffer.of(bytes[at] + random.pick([-2, -1, 1, 2]))),
    () => overwrite(Buffer.of(random.between(0, 255))),
    () => overwrite(random.pick(EDGES)),
    () => overwrite(random.pick(EDGES)),
    () => overwrite(random.pick(MARKS)),
    () => overwrite(bytes.subarray(random.between(0, bytes.length)).subarray(0, random.between(1, 30))),
    () => splice(random.pick([0, 1, 1, 20, Infinity]), random.pick(EDGES)),
  ])();
}
