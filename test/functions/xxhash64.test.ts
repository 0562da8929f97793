// Columns are hashed in WebAssembly, which must agree with the reference implementation.
import { xxh64 } from '@node-rs/xxhash';
import { useServer } from '../support/test-server';

const server = useServer();

const hashOf = (...texts: string[]) =>
  BigInt.asIntN(
    64,
    texts.reduce((seed, text) => xxh64(Buffer.from(text), seed), 42n),
  );

test.each([
  ['of every length up to four stripes', 130, 1],
  ['too long for its memory', 8, 100_000],
])('xxhash64 of strings %s', async (_, count, step) => {
  const client = await server().connect();
  const { rows } = await client.query(`SELECT text, xxhash64(text), xxhash64(string(id), text) FROM (
    SELECT id, left(repeat(sha1(string(id)), ${count * step} DIV 40 + 1), id * ${step}) AS text FROM range(${count}))`);
  expect(rows.map(([text]) => String(text).length / step)).toEqual([...Array(count).keys()]);
  const expected = rows.map(([text], id) => [hashOf(String(text)), hashOf(String(id), String(text))]);
  expect(rows.map((row) => row.slice(1)).map(String)).toEqual(expected.map(String));
});
