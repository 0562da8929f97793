import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { collect, zstdCodec } from '../../engine/formats/binary-files/block-codecs';
import { codecForWriting, readBytes, writeBytes } from '../../engine/formats/text-files/codecs';
import { FIXTURES } from '../support/folders';
import { useFolder } from '../warehouse/local-engine';

const folder = useFolder();
const fixture = (name: string): Buffer => readFileSync(path.join(FIXTURES, 'sources', name));

async function contentsOf(name: string, stored: Buffer): Promise<string> {
  const file = { path: path.join(folder.path, name), size: stored.length, modifiedMs: 0 };
  writeFileSync(file.path, stored);
  return (await collect(readBytes(file), Infinity)).toString('latin1');
}

describe.each([
  // Spark wrote this, in a block that Hadoop randomised.
  ['randomised.txt.bz2', `${'ab cd '.repeat(9)}\n`.repeat(9000)],
  // The zstd program wrote this, in several blocks and with a checksum.
  [
    'lines.txt.zst',
    Array.from({ length: 60_000 }, (_, n) => `${n < 9 ? '' : 'line '}${String(n + 1).slice(-2)}\n`).join(''),
  ],
])('%s', (name, text) => {
  const stored = fixture(name);

  test('is read, and so are two of them joined', async () => {
    expect((await contentsOf(name, stored)) === text).toBe(true);
    expect((await contentsOf(name, Buffer.concat([stored, stored]))) === text + text).toBe(true);
  });

  test('is an error that names it when it is cut or changed', async () => {
    for (const at of [3, 12, stored.length >> 1, stored.length - 5, stored.length - 2]) {
      const changed = Buffer.from(stored);
      changed[at] ^= 0x40;
      await expect(contentsOf(name, stored.subarray(0, at))).rejects.toThrow(name);
      await expect(contentsOf(name, changed)).rejects.toThrow(name);
    }
  });
});

test('a skippable frame of Zstandard is skipped', async () => {
  const skippable = Buffer.from('532a4d1802000000ffff', 'hex');
  expect(await contentsOf('a.zst', Buffer.concat([skippable, fixture('lines.txt.zst')]))).toMatch(/^1\n2\n/);
});

describe('Zstandard that holds far more than it takes', () => {
  /** A frame that does not say its size, in which each block of 4 bytes stands for 128 KB of one letter. */
  const frameOf = (blocks: number): Buffer =>
    Buffer.from(`28b52ffd0058${'02001061'.repeat(blocks - 1)}03001061`, 'hex');

  test('is read from a file in small pieces', async () => {
    const file = { path: path.join(folder.path, 'a.zst'), size: 0, modifiedMs: 0 };
    // This is 32 GB.
    writeFileSync(file.path, frameOf(2 ** 18));
    const pieces = readBytes(file);
    expect(String((await pieces.next()).value)).toMatch(/^a+$/);
    await pieces.return(undefined);
  });

  test('is refused as a block past the limit, which does not harm the next block', async () => {
    const { decompress } = await zstdCodec();
    expect(() => decompress(frameOf(2 ** 18), 2 ** 20)).toThrow('holds more than it may');
    expect(() => decompress(frameOf(8).subarray(0, -1), 2 ** 20)).toThrow('in the middle of a Zstandard frame');
    expect(decompress(frameOf(8), 2 ** 20).equals(Buffer.alloc(2 ** 20, 'a'))).toBe(true);
  });
});

test.each(['bzip2', 'zstd'])('%s gives back what was written', async (name) => {
  const run = fc.tuple(fc.string({ unit: 'binary-ascii', maxLength: 3 }), fc.constantFrom(1, 3, 4, 5, 255, 256, 260));
  const texts = fc.array(run.map(([text, count]) => text.repeat(count)));
  const codec = codecForWriting(name);
  const property = fc.asyncProperty(texts, async (chunks) => {
    const file = path.join(folder.path, 'written');
    await writeBytes(file, codec, Readable.from(chunks.map((chunk) => Buffer.from(chunk))));
    expect((await contentsOf(`read${codec.extension}`, readFileSync(file))) === chunks.join('')).toBe(true);
  });
  const large = Array.from({ length: 40_000 }, (_, n) => `${n},`).join('');
  await fc.assert(property, { seed: 3, numRuns: 40, examples: [[[]], [[large]]] });
});
