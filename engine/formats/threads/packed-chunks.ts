import type { Chunk, Column } from '../../sql/vectors/column';

type View = ArrayBufferView & { readonly length: number };
type ViewClass<T> = new (memory: ArrayBuffer, offset: number, length: number) => T;

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

/** Copies the chunks' arrays into one piece of memory, which costs far less to send than hundreds. */
export function packChunks(chunks: readonly Chunk[]): { chunks: Chunk[]; memory: ArrayBuffer } {
  let size = 0;
  mapChunks(chunks, (view) => ((size += aligned(view.byteLength)), view));
  const bytes = Buffer.allocUnsafeSlow(size);
  const memory = bytes.buffer;
  let offset = 0;
  const copy = <T extends View>(view: T): T => {
    const start = offset;
    bytes.set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), start);
    offset += aligned(view.byteLength);
    if (Buffer.isBuffer(view)) return bytes.subarray(start, start + view.length) as View as T;
    return new (view.constructor as ViewClass<T>)(memory, start, view.length);
  };
  return { chunks: mapChunks(chunks, copy), memory };
}

/** A Buffer arrives from another thread as a plain Uint8Array. */
export function unpackChunks(chunks: readonly Chunk[]): Chunk[] {
  return mapChunks(chunks, (view) => view);
}

function mapChunks(chunks: readonly Chunk[], change: <T extends View>(view: T) => T): Chunk[] {
  const mapColumn = (column: Column): Column => {
    switch (column.kind) {
      case 'values':
        return column;
      case 'nullable':
        return { kind: 'nullable', present: change(column.present), values: mapColumn(column.values) };
      case 'numbers':
        return { kind: 'numbers', numbers: change(column.numbers) };
      case 'longs':
        return { kind: 'longs', words: change(column.words) };
      case 'bytes': {
        const { buffer, byteOffset, length } = change(column.bytes);
        return { kind: 'bytes', bytes: Buffer.from(buffer, byteOffset, length), ends: change(column.ends) };
      }
      case 'list':
        return { kind: 'list', elements: mapColumn(column.elements), ends: change(column.ends) };
      case 'struct':
        return { kind: 'struct', length: column.length, fields: column.fields.map(mapColumn) };
    }
  };
  return chunks.map(({ rowCount, columns }) => ({ rowCount, columns: columns.map(mapColumn) }));
}
