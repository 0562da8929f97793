import { SqlError } from '../../../base/errors/sql-error';
import { BINARY } from '../../../base/types/data-type';
import { defineAggregate } from '../../../plan/function-definition';
import { bigint, binary, needingType, strict } from '../../../plan/parameters';
import { collected } from '../collect';

const BITMAP_BYTES = 4096;

export const bitmapConstructAgg = defineAggregate({
  name: 'bitmap_construct_agg',
  doc: 'A bitmap with a bit set at each position, as `bitmap_bit_position` gives them.',
  examples: [['bitmap_count(bitmap_construct_agg(n)) FROM VALUES (5), (70), (5) AS t(n)', '2']],
  parameters: { position: bigint },
  returns: () => BINARY,
  duckdb: (operands, call) =>
    call.javascript([collected(operands.position, call, true)], BINARY, (positions) => {
      const bitmap = new Uint8Array(BITMAP_BYTES);
      for (const position of positions) {
        if (position < 0 || position >= 8 * BITMAP_BYTES) throw new SqlError('INVALID_BITMAP_POSITION', { position });
        bitmap[Number(position >> 3n)] |= 1 << Number(position & 7n);
      }
      return bitmap;
    }),
});

export const bitmapOrAgg = defineAggregate({
  name: 'bitmap_or_agg',
  doc: 'A bitmap with the bits that are set in any of the bitmaps.',
  examples: [["bitmap_count(bitmap_or_agg(b)) FROM VALUES (X'03'), (X'0601') AS t(b)", '4']],
  parameters: { bitmap: needingType(strict(binary)) },
  returns: () => BINARY,
  duckdb: ({ bitmap }, call) =>
    call.javascript([collected(bitmap, call, true)], BINARY, (bitmaps) => {
      const union = new Uint8Array(BITMAP_BYTES);
      for (const bytes of bitmaps) bytes.subarray(0, BITMAP_BYTES).forEach((byte, index) => (union[index] |= byte));
      return union;
    }),
});
