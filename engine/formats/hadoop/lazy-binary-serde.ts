import { SqlError } from '../../base/errors/sql-error';
import type { Field } from '../../base/types/data-type';
import type { Row, Value } from '../../base/types/value';
import { ByteReader } from '../binary-files/byte-reader';
import { ByteWriter } from '../binary-files/byte-writer';
import { readFailure } from '../file-cache';
import type { LineSerDe } from '../hive-text/line-format';
import { lineFormat } from '../hive-text/line-format';
import type { RecordSource } from '../text-files/parse-mode';
import { structDecoder } from './lazy-binary-read';
import { structEncoder } from './lazy-binary-write';

/** Hive's LazyBinarySerDe, in which a row is a struct. */
export class LazyBinarySerDe implements LineSerDe {
  readonly rawBytes = true;

  constructor(private readonly fields: readonly Field[]) {}

  rowParser(wanted: readonly number[], { path = 'a record' }: RecordSource): (record: string) => Value[] {
    const decode = structDecoder(this.fields.slice(0, (wanted.at(-1) ?? -1) + 1).map((field) => field.type));
    return (record) => {
      try {
        const row = decode(new ByteReader(Buffer.from(record, 'latin1')));
        return wanted.map((position) => row[position]);
      } catch (error) {
        throw readFailure(error, path);
      }
    };
  }

  rowFormatter(): (row: Row) => string {
    const [encode, output] = [structEncoder(this.fields.map((field) => field.type)), new ByteWriter()];
    return (row) => {
      output.length = 0;
      encode(output, row);
      return output.written.toString('latin1');
    };
  }
}

/** Hive allows binary rows in a text file, where a byte that happens to be a line break would split its row. */
class LazyBinaryLines extends LazyBinarySerDe {
  override rowFormatter(): (row: Row) => string {
    const format = super.rowFormatter();
    return (row) => {
      const line = format(row);
      if (!/[\r\n]/.test(line)) return line;
      const value = 'a row of LazyBinarySerDe whose bytes include a line break; a SEQUENCEFILE can';
      throw new SqlError('CANNOT_STORE_VALUE', { format: 'A TEXTFILE', value });
    };
  }
}

export const hiveBinaryFormat = lineFormat('hive-binary', LazyBinaryLines);
