import { isUtf8 } from 'node:buffer';
import type { Chunk } from '../../sql/vectors/column';
import { ChunkBuilder } from '../binary-files/column-builder';
import type { PartReader, PartRequest } from '../binary-files/feed-parts';
import { OptionReader } from '../format-options';
import { miscodedWarning } from '../text-files/read-text';
import { RecordLimit } from '../text-files/record-limit';
import { blockColumnReader } from './block-columns';
import { LazySimpleSerDe, UNDIVIDED } from './lazy-simple';
import { LineBlock, nullTextOf } from './line-block';
import { ADVICE, CHARSET_OPTION, headerLines } from './line-format';
import { TextPart } from './text-part';

/** Reads UTF-8 text without escapes and with one header line at most: a block of lines, then column by column. */
export const textBlockReader: PartReader = {
  name: 'hive-text',
  advice: ADVICE,
  async *read(file, request) {
    const { fields, wanted, range, source } = request;
    const options = new OptionReader(request.options);
    const serde = new LazySimpleSerDe(fields, options, request.settings);
    const [delimiter, nullText] = [serde.separators[0].charCodeAt(0), nullTextOf(serde.nullText)];
    const readers = wanted.map((position) =>
      blockColumnReader(fields[position].type, position, nullText, serde.fieldParser(position, source)),
    );
    const expectsDelimiter = fields.length > 1 && wanted.length > 0;
    const limit = new RecordLimit(file.path, request.settings);

    for (const part = new TextPart(file, range, headerLines(options) > 0, limit); !part.atEnd;) {
      const lines = part.next(delimiter);
      const isBlock = lines instanceof LineBlock;
      if (!isUtf8(isBlock ? lines.bytes.subarray(0, lines.length) : lines))
        request.warn(miscodedWarning(CHARSET_OPTION));
      if (!isBlock) {
        yield chunkOfOne(lines, serde, request);
        continue;
      }
      const undivided = expectsDelimiter ? lines.undividedLine() : undefined;
      if (undivided !== undefined) source.noteMalformed(undivided, UNDIVIDED);
      yield { rowCount: lines.lineCount, columns: readers.map((read) => read(lines)) };
    }
  },
};

function chunkOfOne(line: Buffer, serde: LazySimpleSerDe, { fields, wanted, source }: PartRequest): Chunk {
  const builder = new ChunkBuilder(wanted.map((position) => fields[position].type));
  const row = serde.rowParser(wanted, source)(line.toString());
  row.forEach((value, index) => builder.columns[index].add(value));
  builder.addRow(line.length);
  return builder.finish();
}
