import { avroDatetimeRebaseInWrite } from '../../base/settings/definitions/formats';
import type { DataType, Field } from '../../base/types/data-type';
import { INT } from '../../base/types/data-type';
import { sessionZone } from '../../base/types/datetime/session-zone';
import { mapLeafTypes } from '../../base/types/type-traits';
import type { Execution } from '../../plan/execution';
import { inspectBinaryFile } from '../binary-files/binary-file';
import { ByteWriter } from '../binary-files/byte-writer';
import { feedParts } from '../binary-files/feed-parts';
import { writeWithLength } from '../binary-files/whole-files';
import type { Format, WriteRequest } from '../format';
import { refuseTypes } from '../format-options';
import { refuseTypesThatHiveLacks } from '../hive-text/line-format';
import {
  COMPATIBLE_SPARK_VERSION,
  hybridAvroEntries,
  hybridWriter,
  legacyEntries,
  rebasingWriter,
  SPARK_KEYS,
} from '../writer-calendar';
import type { Block } from './container';
import { CODEC_KEY, readHeader, SCHEMA_KEY, writeContainer } from './container';
import { EncoderPlanner } from './encode';
import { AvroOptions } from './options';
import { avroReader, storedSchema } from './read';
import type { AvroSchema } from './schema';
import { parseSchema } from './schema';
import { fieldsOfSchema, schemaText } from './type-mapping';

const BLOCK_BYTES = 128 * 1024;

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
    return feedParts(request, execution, avroReader, given && { text: given.text, source: given.source });
  },

  write,

  extension(formatOptions, { statement }) {
    const options = new AvroOptions(formatOptions);
    options.codec(statement.settings);
    return options.dialect === 'hive' ? '' : '.avro';
  },
};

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
  const { settings } = statement;
  const [mode, zone] = [settings.get(avroDatetimeRebaseInWrite), sessionZone(settings)];
  const early =
    dialect === 'hive' ? hybridWriter('Hive Avro') : rebasingWriter(mode, avroDatetimeRebaseInWrite.key, zone);
  const planner = new EncoderPlanner(schema.source, early, options.byPosition, settings);
  const encode = planner.record(fields, schema.record);
  const metadata = new Map([
    [SCHEMA_KEY, schema.text],
    [CODEC_KEY, options.codec(settings)],
    ...(dialect === 'hive'
      ? hybridAvroEntries()
      : mode === 'LEGACY'
        ? legacyEntries(SPARK_KEYS.legacyDateTime, zone.id)
        : []),
  ]);
  if (dialect === 'spark') metadata.set(SPARK_KEYS.version, COMPATIBLE_SPARK_VERSION);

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
  await writeWithLength(path, writeContainer(metadata, blocks()));
}
