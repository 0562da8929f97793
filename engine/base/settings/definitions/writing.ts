import { booleanSetting, defineSetting, integerSetting } from '../setting';

export const maxRecordsPerFile = defineSetting({
  key: 'spark.sql.files.maxRecordsPerFile',
  type: integerSetting(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  default: '0',
  doc: 'The most rows that a write puts in one file. Zero or less means no limit.',
});

export const markSuccessfulJobs = defineSetting({
  key: 'mapreduce.fileoutputcommitter.marksuccessfuljobs',
  type: booleanSetting,
  default: 'true',
  doc: 'Whether a write ends by making an empty _SUCCESS file, where Spark makes one.',
});

export const overwriteSharedFolders = defineSetting({
  key: 'skep.files.overwriteSharedFolders',
  type: booleanSetting,
  default: 'false',
  doc: 'Whether a statement may replace the files of a folder that is itself the location of another external table.',
});

export const allowNonEmptyLocation = defineSetting({
  key: 'spark.sql.legacy.allowNonEmptyLocationInCTAS',
  type: booleanSetting,
  default: 'false',
  doc: 'Whether CREATE TABLE AS replaces the files that are already in its LOCATION. Otherwise it fails.',
  outsideViews: true,
});
