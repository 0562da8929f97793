import type { Chunk } from '../../sql/vectors/column';
import type { BinaryFile } from '../binary-files/binary-file';
import { ByteReader, damaged } from '../binary-files/byte-reader';
import { ChunkBuilder } from '../binary-files/column-builder';
import type { PartReader, PartRequest } from '../binary-files/feed-parts';
import type { Header } from './container';
import { readBlocks, readHeader, SCHEMA_KEY } from './container';
import { DecoderPlanner } from './decode';
import { AvroOptions } from './options';
import type { AvroSchema } from './schema';
import { parseSchema } from './schema';

/** The schema that the user gave, if any. */
type GivenSchema = Pick<AvroSchema, 'text' | 'source'> | undefined;

export const avroReader: PartReader<GivenSchema> = { name: 'avro', read };

export const storedSchema = ({ metadata }: Header, path: string): AvroSchema =>
  parseSchema(metadata.get(SCHEMA_KEY) ?? '', path);

async function* read(file: BinaryFile, request: PartRequest<GivenSchema>): AsyncGenerator<Chunk> {
  const { fields, wanted, range, settings, extra } = request;
  const { path } = file;
  const given = extra && parseSchema(extra.text, extra.source);
  const options = new AvroOptions(request.options);
  const header = await readHeader(file);
  const stored = storedSchema(header, path);
  const chunk = new ChunkBuilder(wanted.map((position) => fields[position].type));
  const targets = wanted.map((position, index) => ({
    field: fields[position],
    position,
    builder: chunk.columns[index],
  }));
  const planner = new DecoderPlanner(
    path,
    options.earlyTimes(header.metadata, path, settings),
    options.byPosition,
    settings,
  );
  const decode = planner.fields(stored.record, (given ?? stored).record, targets);

  for await (const { rowCount, bytes } of readBlocks(file, header, range)) {
    const input = new ByteReader(bytes);
    for (let row = 0; row < rowCount; row++) {
      const start = input.position;
      decode(input);
      if (chunk.addRow(input.position - start)) yield chunk.finish();
    }
    if (input.remaining > 0) throw damaged('a block holds more than its records');
  }
  yield chunk.finish();
}
