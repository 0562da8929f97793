import { randomUUID } from 'node:crypto';
import type { Sql } from '../../sql/sql';
import { identifier } from '../../sql/sql';
import { ByteWriter } from '../binary-files/byte-writer';
import { replaceFrom, writtenFile } from '../written-files';
import { footerBytes, MAGIC, TRAILER_BYTES } from './footer';

/**
 * DuckDB takes no name that holds NUL. Such a column is written under a placeholder, and renamed in the footer
 * afterwards.
 */
export class PlaceholderNames {
  readonly #realNames = new Map<string, string>();

  of(name: string): Sql {
    if (!name.includes('\0')) return identifier(name);
    const placeholder = randomUUID();
    this.#realNames.set(placeholder, name);
    return identifier(placeholder);
  }

  /** In Thrift's compact protocol no struct records its length, so one string can simply replace another. */
  async restoreIn(path: string): Promise<void> {
    if (this.#realNames.size === 0) return;
    const { size } = await writtenFile(path);
    const written = await footerBytes({ path, size });
    let footer = written.toString('latin1');
    for (const [placeholder, name] of this.#realNames) footer = footer.split(encoded(placeholder)).join(encoded(name));
    const length = Buffer.alloc(4);
    length.writeUInt32LE(footer.length);
    const end = Buffer.from(footer + length.toString('latin1') + MAGIC, 'latin1');
    await replaceFrom(path, size - written.length - TRAILER_BYTES, end);
  }
}

function encoded(text: string): string {
  const [bytes, output] = [Buffer.from(text), new ByteWriter()];
  output.varint(bytes.length);
  output.append(bytes);
  return output.drain().toString('latin1');
}
