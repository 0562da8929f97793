import { BIGINT } from '../../base/types/data-type';
import { defineFunction } from '../../plan/function-definition';
import { bigint, binary, needingType, strict } from '../../plan/parameters';
import { sql } from '../../sql/sql';

const BITS_PER_BUCKET = 32_768;

export const bitmapBucketNumber = defineFunction({
  name: 'bitmap_bucket_number',
  doc: 'Which bitmap of 32,768 bits holds a number.',
  examples: [['bitmap_bucket_number(40000)', '2']],
  parameters: { value: bigint },
  returns: () => BIGINT,
  duckdb: ({ value }) =>
    sql`CASE WHEN ${value} > 0 THEN 1 + (${value} - 1) // ${BITS_PER_BUCKET} ELSE ${value} // ${BITS_PER_BUCKET} END`,
});

export const bitmapBitPosition = defineFunction({
  name: 'bitmap_bit_position',
  doc: 'Which bit of its bitmap stands for a number.',
  examples: [['bitmap_bit_position(40000)', '7231']],
  parameters: { value: bigint },
  returns: () => BIGINT,
  duckdb: ({ value }) =>
    sql`CASE WHEN ${value} > 0 THEN (${value} - 1) % ${BITS_PER_BUCKET} ELSE -(${value} % ${BITS_PER_BUCKET}) END`,
});

export const bitmapCount = defineFunction({
  name: 'bitmap_count',
  doc: 'How many bits of a bitmap are set.',
  examples: [["bitmap_count(X'0F01')", '5']],
  parameters: { bitmap: needingType(strict(binary)) },
  returns: () => BIGINT,
  duckdb: ({ bitmap }) => sql`CASE WHEN octet_length(${bitmap}) = 0 THEN 0 ELSE bit_count(CAST(${bitmap} AS BIT)) END`,
});
