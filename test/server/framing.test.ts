import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import Int64 from 'node-int64';
import { decodeRows } from '../../cli/client/decode';
import { BIGINT, DOUBLE, SMALLINT, STRING } from '../../engine/base/types/data-type';
import { streamOfBatches, streamOfRows } from '../../engine/plan/rows-stream';
import { Cursor } from '../../server/results/cursor';
import { layoutOf } from '../../server/results/row-set';
import { SUCCESS } from '../../server/service/status';
import { lengthFraming, noFraming } from '../../server/transport/framing';
import { ProtocolError } from '../../server/transport/peer';
import { SocketClosed, SocketReader } from '../../server/transport/socket-reader';
import { encodeRequest, encodeResponse, MessageReader } from '../../thrift-idl/messages';

const SEEDED = { seed: 20_140_530, numRuns: 100 };
const sessionHandle = { sessionId: { guid: Buffer.alloc(16, 1), secret: Buffer.alloc(16, 2) } };

const text = fc.string({ unit: 'grapheme' });
const message = fc
  .record({
    statement: fc.oneof(
      text,
      fc.nat(100_000).map((length) => 'x'.repeat(length)),
    ),
    confOverlay: fc.dictionary(text, text, { noNullPrototype: true }),
    runAsync: fc.boolean(),
    queryTimeout: fc.nat().map((seconds) => new Int64(seconds)),
  })
  .map((request) => Buffer.concat(encodeRequest('ExecuteStatement', 1, { sessionHandle, ...request })));

/** A socket that delivers the bytes in pieces of these sizes, and then closes. */
function deliver(bytes: Buffer, sizes: readonly number[]): SocketReader {
  const socket = new PassThrough();
  const reader = new SocketReader(socket);
  for (let start = 0, piece = 0; start < bytes.length; piece++) {
    socket.write(bytes.subarray(start, (start += sizes[piece] ?? 30_000)));
  }
  socket.end();
  return reader;
}

const pieceSizes = fc.array(fc.integer({ min: 1, max: 40 }), { maxLength: 60, size: 'max' });

describe.each([
  ['with lengths', lengthFraming],
  ['without', noFraming],
])('framing %s', (_name, framing) => {
  test('gives back the same messages however the bytes are split', async () => {
    const property = fc.asyncProperty(fc.array(message, { maxLength: 4 }), pieceSizes, async (messages, sizes) => {
      const input = deliver(Buffer.concat(messages.flatMap((each) => framing.wrap([each]))), sizes);
      const received: Buffer[] = [];
      while (received.length < messages.length) received.push(await framing.read(input, 1e6));
      expect(received.every((each, index) => each.equals(messages[index]))).toBe(true);
      await expect(framing.read(input, 1e6)).rejects.toBeInstanceOf(SocketClosed);
    });
    await fc.assert(property, SEEDED);
  });

  test('ends on damaged bytes, and never reads past the limit', async () => {
    const damage = fc.array(fc.tuple(fc.nat(120), fc.nat(255)), { minLength: 1 });
    const property = fc.asyncProperty(message, damage, async (original, changes) => {
      const bytes = Buffer.concat(framing.wrap([original]));
      for (const [offset, value] of changes) bytes[offset] = value;
      const outcome = await framing.read(deliver(bytes, []), 5000).catch((error) => error);
      return Buffer.isBuffer(outcome)
        ? outcome.length <= 5000
        : outcome instanceof ProtocolError || outcome instanceof SocketClosed;
    });
    await fc.assert(property, SEEDED);
  });
});

test("Thrift's generated code reads back the rows of any pages, from any batches", async () => {
  const fields = [SMALLINT, BIGINT, DOUBLE, STRING].map((type) => ({ name: 'c', type }));
  const cells = [
    fc.integer({ min: -32768, max: 32767 }),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.integer().map((n) => n / 8 + 0.5),
    text,
  ];
  const row = fc.tuple(...cells.map((cell: fc.Arbitrary<number | bigint | string>) => fc.option(cell)));
  const batches = fc.array(fc.array(row, { minLength: 1, maxLength: 20 }), { maxLength: 5 });
  const property = fc.asyncProperty(
    batches,
    fc.integer({ min: 1, max: 30 }),
    fc.nat(9),
    async (groups, maxRows, protocol) => {
      const built = await Promise.all(groups.map((rows) => streamOfRows(fields, rows).next()));
      const cursor = new Cursor(streamOfBatches(built.flatMap((batch) => batch ?? [])));
      const { rowSet, cellOverhead } = layoutOf(protocol);
      for (let start = 0; start <= groups.flat().length; start += maxRows) {
        const results = rowSet(await cursor.fetch({ direction: 'next', maxRows, cellOverhead }), fields);
        const reply = new MessageReader(Buffer.concat(encodeResponse('FetchResults', 1, { status: SUCCESS, results })));
        expect(decodeRows(reply.response('FetchResults').results)).toEqual(groups.flat().slice(start, start + maxRows));
      }
    },
  );
  await fc.assert(property, SEEDED);
});
