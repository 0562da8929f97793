// Field ids and enumerations of parquet.thrift.
export const FILE = { schema: 2, rowGroups: 4, createdBy: 6 };
export const ELEMENT = {
  type: 1,
  length: 2,
  repetition: 3,
  name: 4,
  children: 5,
  convertedType: 6,
  precision: 8,
  id: 9,
  logicalType: 10,
};
export const REPETITION = { required: 0, repeated: 2 };
export const PHYSICAL = { int32: 1, int96: 3, float: 4, double: 5, bytes: 6, fixedBytes: 7 };
export const CONVERTED = {
  map: 1,
  mapKeyValue: 2,
  list: 3,
  decimal: 5,
  date: 6,
  timestampMillis: 9,
  timestampMicros: 10,
  unsigned: [11, 12, 13, 14],
};
export const LOGICAL = { decimal: 5, date: 6, timestamp: 8, integer: 10 };
export const IS_ADJUSTED_TO_UTC = 1;
export const TIME_UNIT = 2;
export const UNITS = { millis: 1, nanos: 3 };
export const IS_SIGNED = 2;
/** The greatest and the least value in statistics, each in an old field and a new one. */
export const BOUNDS = { oldMax: 1, oldMin: 2, max: 5, min: 6 };
export const ROW_GROUP = { columns: 1, offset: 5, storedSize: 6 };
export const CHUNK = { offset: 2, metadata: 3, pageIndexes: [4, 5, 6, 7] };
export const COLUMN = {
  type: 1,
  path: 3,
  codec: 4,
  size: 6,
  storedSize: 7,
  dataOffset: 9,
  indexOffset: 10,
  dictionaryOffset: 11,
  statistics: 12,
  bloomFilter: [14, 15],
};
export const PAGE = { type: 1, size: 2, storedSize: 3, checksum: 4, version1: 5, version2: 8 };
export const DICTIONARY_PAGE = 2;
