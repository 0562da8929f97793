import { buffer } from 'node:stream/consumers';
import { SqlError } from '../../base/errors/sql-error';
import {
  avroCodec,
  avroDatetimeRebase,
  hiveAvroCodec,
  hiveCompressOutput,
} from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { DataStatement } from '../../plan/statement';
import { existsOnDisk } from '../../store/disk';
import { cannotWriteWith } from '../binary-files/block-codecs';
import { readFailure } from '../file-cache';
import type { FormatOptions } from '../format';
import { OptionReader } from '../format-options';
import type { EarlyTimes } from '../writer-calendar';
import {
  assumedCalendar,
  earlyTimesOf,
  hiveAvroCalendar,
  HYBRID,
  REBASE_MODES,
  sparkCalendar,
} from '../writer-calendar';
import { WRITABLE_CODECS } from './container';
import type { AvroSchema } from './schema';
import { invalidSchema, parseSchema } from './schema';
import type { Dialect } from './type-mapping';

const MAX_SCHEMA_BYTES = 16 * 2 ** 20;

/** The options of `USING avro`, or the properties of a table with AvroSerDe. */
export class AvroOptions extends OptionReader {
  readonly dialect: Dialect;

  constructor(options: FormatOptions) {
    super(options);
    this.dialect = options.has('serialization.lib') ? 'hive' : 'spark';
  }

  get byPosition(): boolean {
    return this.flag('positionalFieldMatching', false);
  }

  /** The schema that the user gave, in the option's text or in a file. */
  async givenSchema({ access, warehouse }: DataStatement): Promise<AvroSchema | undefined> {
    const names =
      this.dialect === 'hive' ? ['avro.schema.literal', 'avro.schema.url'] : ['avroSchema', 'avroSchemaUrl'];
    const [literal, url] = names.map((name) => this.text(name)).map((text) => (text === 'none' ? undefined : text));
    if (literal !== undefined) return parseSchema(literal, names[0]);
    if (url === undefined) return undefined;
    const path = await access.openPath(url, 'read');
    try {
      const store = warehouse.stores.of(path);
      const entry = await store.stat(path);
      // A pipe or a device is on the disk, and no store's file.
      if (entry ? entry === 'folder' || entry.size > MAX_SCHEMA_BYTES : existsOnDisk(path))
        throw invalidSchema(path, 'it is not a file of at most 16 MB');
      return parseSchema(String(await buffer(store.read(path))), path);
    } catch (error) {
      throw readFailure(error, path);
    }
  }

  /** The codec for writing, by its name in a file's header. */
  codec(settings: Settings): string {
    const hiveCodec = settings.get(hiveCompressOutput) ? settings.get(hiveAvroCodec) : 'null';
    const name =
      this.dialect === 'hive' ? hiveCodec : (this.text('compression')?.toLowerCase() ?? settings.get(avroCodec));
    if (name === 'null' || name === 'uncompressed') return 'null';
    if (!WRITABLE_CODECS.includes(name)) throw cannotWriteWith(name, WRITABLE_CODECS);
    return name;
  }

  /** Spark and Hive 3 say which calendar they used, and older Hive used the hybrid one. For other writers the user must say. */
  earlyTimes(metadata: ReadonlyMap<string, string>, path: string, settings: Settings): EarlyTimes {
    const asked = this.choice('datetimeRebaseMode', REBASE_MODES, settings.get(avroDatetimeRebase));
    const calendar =
      sparkCalendar(metadata, 'datetime') ??
      hiveAvroCalendar(metadata) ??
      (this.dialect === 'hive' ? HYBRID : assumedCalendar(asked));
    if (calendar) return earlyTimesOf(calendar);
    const refuse = (): never => {
      throw new SqlError('INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME', {
        path,
        setting: avroDatetimeRebase.key,
      });
    };
    return { date: refuse, instant: refuse };
  }
}
