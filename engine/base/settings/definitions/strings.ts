import { booleanSetting, defineSetting } from '../setting';

export const concatBinaryAsString = defineSetting({
  key: 'spark.sql.function.concatBinaryAsString',
  type: booleanSetting,
  default: 'false',
  doc: '`concat` gives a string even where all its arguments are binary.',
});

export const eltOutputAsString = defineSetting({
  key: 'spark.sql.function.eltOutputAsString',
  type: booleanSetting,
  default: 'false',
  doc: '`elt` gives a string even where all its choices are binary.',
});

export const chunkBase64 = defineSetting({
  key: 'spark.sql.chunkBase64String.enabled',
  type: booleanSetting,
  default: 'true',
  doc: '`base64` breaks its result into lines of 76 characters.',
});

export const allowHashOnMapType = defineSetting({
  key: 'spark.sql.legacy.allowHashOnMapType',
  type: booleanSetting,
  default: 'false',
  doc: '`hash` and `xxhash64` accept maps, and hash their entries in stored order.',
});
