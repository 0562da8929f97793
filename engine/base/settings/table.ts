import * as aggregates from './definitions/aggregates';
import * as catalog from './definitions/catalog';
import * as cluster from './definitions/cluster';
import * as collections from './definitions/collections';
import * as dataframe from './definitions/dataframe';
import * as datetime from './definitions/datetime';
import * as execution from './definitions/execution';
import * as fixed from './definitions/fixed';
import * as formats from './definitions/formats';
import * as language from './definitions/language';
import * as legacy from './definitions/legacy';
import * as limits from './definitions/limits';
import * as numbers from './definitions/numbers';
import * as parser from './definitions/parser';
import * as security from './definitions/security';
import * as server from './definitions/server';
import * as shell from './definitions/shell';
import * as sparkOnly from './definitions/spark-only';
import * as storage from './definitions/storage';
import * as strings from './definitions/strings';
import * as writing from './definitions/writing';
import type { Setting } from './setting';

const areas = [
  server,
  security,
  limits,
  execution,
  cluster,
  dataframe,
  language,
  parser,
  numbers,
  datetime,
  strings,
  collections,
  aggregates,
  catalog,
  storage,
  writing,
  formats,
  shell,
  legacy,
  fixed,
  sparkOnly,
];

/** Every setting that Skep knows. A file in `definitions/` exports settings, lists of settings, and nothing else. */
export const allSettings: readonly Setting<unknown>[] = areas.flatMap((area) =>
  Object.values<Setting<unknown> | readonly Setting<unknown>[]>(area).flat(),
);

const byKey = new Map(
  allSettings.flatMap((setting) => [setting.key, ...(setting.aliases ?? [])].map((key) => [key, setting] as const)),
);

export const findSetting = (key: string): Setting<unknown> | undefined => byKey.get(key);
