import { booleanSetting, defineSetting } from '../setting';

export const printHeader = defineSetting({
  key: 'hive.cli.print.header',
  aliases: ['spark.sql.cli.print.header'],
  type: booleanSetting,
  default: 'false',
  doc: 'Given as spark-sql starts, makes it print the names of the columns above each result.',
});

export const ignoreErrors = defineSetting({
  key: 'hive.cli.errors.ignore',
  type: booleanSetting,
  default: 'false',
  doc: 'Given as spark-sql starts, makes it go on with a script after an error.',
});
