import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { DataFrame, SQLContext } from '../../cli/library/index.main';
import { DataTypes, RowFactory, SaveMode, SchemaRDD } from '../../cli/library/index.main';
import { failureOf, ordered, sorted, staffOf, useContext } from './context';

let context: SQLContext;
let folder: string;
let staff: DataFrame;
useContext((opened, where) => {
  [context, folder, staff] = [opened, where, staffOf(opened)];
});

test.each(['parquet', 'orc', 'json', 'csv'])('%s is written in partitions and read back', async (format) => {
  await staff.write.format(format).option('header', true).partitionBy('TEAM').save(format);
  expect(readdirSync(path.join(folder, format)).sort()).toEqual(['_SUCCESS', 'team=hive', 'team=shop']);
  const read = context.read.format(format).options({ HEADER: true }).load(format);
  expect(await sorted(read.select('id', 'name', 'team', 'pay', 'boss'))).toEqual(await sorted(staff));
});

test("a program's SQL may name _metadata", async () => {
  await context.range(1).write.parquet('marked');
  expect(await sorted(context.sql('SELECT _METADATA.row_index AS i FROM parquet.marked'))).toEqual(['i', '0']);
});

test("the guide's older and Java spellings work", async () => {
  const tags = DataTypes.createMapType(
    DataTypes.StringType,
    DataTypes.createArrayType(DataTypes.createDecimalType(4, 1)),
  );
  const schema = DataTypes.createStructType([DataTypes.createStructField('tags', tags, false)]);
  const typed = context.createDataFrame([RowFactory.create({ a: [1.5] })], schema);
  expect(typed).toBeInstanceOf(SchemaRDD);
  expect((await typed.schema()).simpleString).toBe('struct<tags:map<string,array<decimal(4,1)>>>');

  const frame = context.jsonRDD(['{"n":1}']);
  await frame.saveAsParquetFile('older');
  await frame.save('older', 'parquet', 'append');
  expect(await failureOf(() => frame.save('older'))).toBe('PATH_ALREADY_EXISTS');
  await context.parquetFile('older').saveAsTable('older');
  expect(await sorted(context.hql('FROM older SELECT n'))).toEqual(['n', '1', '1']);
});

describe.each<[string, (frame: DataFrame, mode: SaveMode) => Promise<void>, () => DataFrame, string]>([
  [
    'a folder',
    (frame, mode) => frame.write.mode(mode).save('modes'),
    () => context.read.load('modes'),
    'PATH_ALREADY_EXISTS',
  ],
  [
    'a table',
    (frame, mode) => frame.write.mode(mode).saveAsTable('modes'),
    () => context.table('modes'),
    'TABLE_OR_VIEW_ALREADY_EXISTS',
  ],
  [
    'an external table',
    (frame, mode) => frame.write.mode(mode).option('path', 'outside').saveAsTable('outside'),
    () => context.read.load('outside'),
    'TABLE_OR_VIEW_ALREADY_EXISTS',
  ],
])('%s', (_, write, read, refusal) => {
  test('follows the four save modes', async () => {
    await write(context.range(1), SaveMode.Append);
    expect(await failureOf(() => write(context.range(5), SaveMode.ErrorIfExists))).toBe(refusal);
    await write(context.range(5), SaveMode.Ignore);
    await write(context.range(1, 2), SaveMode.Append);
    expect(await sorted(read())).toEqual(['id', '0', '1']);
    await write(read().selectExpr("concat('n', id) AS tag"), SaveMode.Overwrite);
    expect(await sorted(read())).toEqual(['tag', 'n0', 'n1']);
  });

  test('is left as it was by an overwrite that fails', async () => {
    await expect(
      write(context.range(9).selectExpr("if(id < 8, id, raise_error('late')) AS n"), 'overwrite'),
    ).rejects.toThrow('late');
    expect(await sorted(read())).toEqual(['tag', 'n0', 'n1']);
  });
});

test('a write that fails leaves no folder, and one with no rows leaves its schema', async () => {
  await expect(context.range(2).selectExpr("int(raise_error('no')) AS n").write.save('failed')).rejects.toThrow('no');
  expect(existsSync(path.join(folder, 'failed'))).toBe(false);
  await staff.limit(0).write.parquet('empty');
  expect(await context.read.parquet('empty').columns()).toEqual(await staff.columns());
});

test('a save follows maxRecordsPerFile, and replaces no folder that holds a table', async () => {
  await context.range(5).write.option('maxRecordsPerFile', 2).json('lake/small');
  expect(readdirSync(path.join(folder, 'lake/small')).filter((name) => name.endsWith('.json'))).toHaveLength(3);
  await context.range(1).write.option('path', 'lake/kept').saveAsTable('kept');
  const overwrite = context.range(1).write.mode('overwrite');
  expect(await failureOf(() => overwrite.json('lake'))).toBe('FOLDER_IS_SHARED');
  expect(await failureOf(() => overwrite.option('path', 'lake').saveAsTable('outer'))).toBe('FOLDER_IS_SHARED');
});

test('an overwrite can keep the partitions that get no rows', async () => {
  await staff.write.partitionBy('team').parquet('dynamic');
  await staff
    .filter('id = 1')
    .write.partitionBy('team')
    .mode('overwrite')
    .option('partitionOverwriteMode', 'dynamic')
    .parquet('dynamic');
  expect(await sorted(context.read.parquet('dynamic').select('id'))).toEqual(['id', '1', '3', '4']);
});

test('appending to a table goes by name, and insertInto by position', async () => {
  const pair = (first: string, second: string): DataFrame => context.createDataFrame([{ [first]: '1', [second]: '2' }]);
  await pair('a', 'b').write.format('json').partitionBy('b').saveAsTable('pairs');
  await pair('b', 'a').write.mode('append').saveAsTable('pairs');
  await pair('b', 'a').write.insertInto('pairs');
  expect(await sorted(context.table('pairs'))).toEqual(['a,b', '1,2', '1,2', '2,1']);
  await pair('x', 'y').write.mode('overwrite').insertInto('pairs');
  expect(await context.table('pairs').count()).toBe(1);
  expect(await failureOf(() => pair('a', 'b').write.mode('append').format('csv').saveAsTable('pairs'))).toBe(
    'TABLE_LAYOUT_MISMATCH',
  );
});

test('a table can have buckets, and a folder cannot', async () => {
  await staff.write.bucketBy(2, 'id').sortBy('name').saveAsTable('bucketed');
  expect(await sorted(context.sql('DESCRIBE EXTENDED bucketed'))).toContain('Num Buckets,2,');
  expect(await failureOf(() => staff.write.bucketBy(2, 'id').save('bucketed'))).toBe('UNSUPPORTED_FEATURE');
});

test('a write names its target', async () => {
  writeFileSync(path.join(folder, 'notes.txt'), 'mine');
  for (const target of [undefined, '']) {
    expect(await failureOf(() => staff.write.mode('overwrite').save(target))).toBe('INVALID_DATAFRAME_ARGUMENT');
  }
  expect(await failureOf(() => staff.write.json('notes.txt'))).toBe('PATH_ALREADY_EXISTS');
  expect(await failureOf(() => staff.write.mode('overwrite').json('.'))).not.toBe('no failure');
  expect(readFileSync(path.join(folder, 'notes.txt'), 'utf8')).toBe('mine');
});

test('a reader is lazy, takes several paths and a schema, and has older names', async () => {
  const both = context.read.schema('n INT').json('one.json', 'two.json');
  expect(await failureOf(() => both.count())).toBe('PATH_NOT_FOUND');
  writeFileSync(path.join(folder, 'one.json'), '{"n":1,"m":0}');
  writeFileSync(path.join(folder, 'two.json'), '{"n":2}');
  expect(await sorted(both)).toEqual(['n', '1', '2']);
  for (const older of [
    context.jsonFile('two.json'),
    context.load('two.json', 'json'),
    context.load('json', { path: 'two.json' }),
  ]) {
    expect(await ordered(older)).toEqual(['n', '2']);
  }
});

test('JSON comes from strings, and goes to them', async () => {
  const texts = ['{"at":{"town":"Ayr"},"n":9007199254740993}', '{"n":2}'];
  expect(await context.read.json(texts).toJSONLines().collect()).toEqual(texts);
  expect(await ordered(context.read.json(['{"n":1}', 'oops']))).toEqual(['_corrupt_record,n', 'null,1', 'oops,null']);
});
