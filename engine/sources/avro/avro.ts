import type { Execution } from '../../executors/duckdb/execution';
import type { Chunk } from '../../executors/duckdb/vectors/column';
import type { Settings } from '../../settings/settings';
import type { DataType, Field } from '../../types/data-type';
import { INT } from '../../types/data-type';
import { mapLeafTypes } from '../../types/type-traits';
import type { BinaryFile } from '../binary-files/binary-file';
import { inspectBinaryFile, readBinaryFile } from '../binary-files/binary-file';
import { ByteReader, damaged } from '../binary-files/byte-reader';
import { ByteWriter } from '../binary-files/byte-writer';
import { ChunkBuilder } from '../binary-files/column-builder';
import { feedFiles } from '../feed-files';
import type { Format, ReadRequest, WriteRequest } from '../format';
import { refuseTypes } from '../format-options';
import { refuseTypesThatHiveLacks } from '../hive-text/line-format';
import { NO_CODEC, writeBytes } from '../text-files/codecs';
import type { Block, Header } from './container';
import { CODEC_KEY, readBlocks, readHeader, SCHEMA_KEY, writeContainer } from './container';
import { DecoderPlanner } from './decode';
import { EncoderPlanner } from './encode';
import { AvroOptions, SPARK_VERSION_KEY } from './options';
import type { AvroSchema } from './schema';
import { parseSchema } from './schema';
import { fieldsOfSchema, schemaText } from './type-mapping';

const BLOCK_BYTES = 128 * 1024;
/** Spark takes a version from 3.0 on to mean that dates are in today's calendar. */
const COMPATIBLE_SPARK_VERSION = '3.5.0';

/** Avro's data files, for `USING avro` and for Hive's AvroSerDe. */
export const avroFormat: Format = {
  name: 'avro',

  checkFields(fields, formatOptions) {
    const { dialect } = new AvroOptions(formatOptions);
    if (dialect === 'hive') refuseTypesThatHiveLacks(fields, 'Hive Avro');
    refuseTypes(
      'Avro',
      fields,
      (type) => type.kind === 'calendar_interval' || (type.kind === 'map' && type.key.kind !== 'string'),
    );
  },

  async serdeFields(declared, formatOptions, statement) {
    const given = await new AvroOptions(formatOptions).givenSchema(statement);
    if (given) return fieldsOfSchema(given, 'hive');
    const widened = (type: DataType): DataType => (type.kind === 'tinyint' || type.kind === 'smallint' ? INT : type);
    return declared.map(({ name, type, comment = '' }) => ({
      name: name.toLowerCase(),
      type: mapLeafTypes(type, widened),
      comment,
    }));
  },

  async inferSchema([first], formatOptions, { statement }) {
    const options = new AvroOptions(formatOptions);
    const fieldsOf = (schema: AvroSchema): Field[] => [
      ...fieldsOfSchema(schema, options.dialect, options.flag('enableStableIdentifiersForUnionType', false)),
    ];
    const given = await options.givenSchema(statement);
    return given
      ? fieldsOf(given)
      : inspectBinaryFile(first, async (file) => fieldsOf(storedSchema(await readHeader(file), first.path)));
  },

  async read(request, execution) {
    const given = await new AvroOptions(request.options).givenSchema(execution.statement);
    return feedFiles(request, execution, (file) =>
      readBinaryFile(file, (opened) => read(opened, file.path, request, given, execution.statement.settings)),
    );
  },

  write,

  extension(formatOptions, { statement }) {
    const options = new AvroOptions(formatOptions);
    options.codec(statement.settings);
    return options.dialect === 'hive' ? '' : '.avro';
  },
};

const storedSchema = ({ metadata }: Header, path: string): AvroSchema =>
  parseSchema(metadata.get(SCHEMA_KEY) ?? '', path);

async function* read(
  file: BinaryFile,
  path: string,
  request: ReadRequest,
  given: AvroSchema | undefined,
  settings: Settings,
): AsyncGenerator<Chunk> {
  const { fields, wanted } = request;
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

  for await (const { rowCount, bytes } of readBlocks(file, header)) {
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

async function write(
  { query, fields, path, options: formatOptions }: WriteRequest,
  execution: Execution,
): Promise<void> {
  const { statement } = execution;
  const options = new AvroOptions(formatOptions);
  const { dialect } = options;
  const [name, namespace] = [options.text('recordName') ?? 'topLevelRecord', options.text('recordNamespace') ?? ''];
  const schema =
    (await options.givenSchema(statement)) ?? parseSchema(schemaText(fields, dialect, name, namespace), 'this table');
  const planner = new EncoderPlanner(
    schema.source,
    dialect === 'hive' ? 'hybrid' : 'proleptic',
    options.byPosition,
    statement.settings,
  );
  const encode = planner.record(fields, schema.record);
  const metadata = new Map([
    [SCHEMA_KEY, schema.text],
    [CODEC_KEY, options.codec(statement.settings)],
  ]);
  if (dialect === 'spark') metadata.set(SPARK_VERSION_KEY, COMPATIBLE_SPARK_VERSION);

  async function* blocks(): AsyncGenerator<Block> {
    const output = new ByteWriter();
    let rowCount = 0;
    for await (const rows of execution.batches(
      query,
      fields.map((field) => field.type),
    )) {
      for (const row of rows) {
        encode(output, row);
        rowCount++;
        if (output.length < BLOCK_BYTES) continue;
        yield { rowCount, bytes: output.drain() };
        rowCount = 0;
      }
    }
    if (rowCount > 0) yield { rowCount, bytes: output.drain() };
  }
  await writeBytes(path, NO_CODEC, writeContainer(metadata, blocks()));
}
