import { defaultSource } from '../../base/settings/definitions/catalog';
import type { Field } from '../../base/types/data-type';
import { checkDistinctNames } from '../../catalog/column-names';
import type { FormatOptions } from '../../formats/format';
import { jsonRecordParser } from '../../formats/json/convert';
import { JsonInference } from '../../formats/json/infer';
import { jsonOptions } from '../../formats/json/options';
import { openSource } from '../../tables/providers';
import { checkPath, invalidArgument } from '../../values/arguments';
import type { Schema } from '../../values/data-types';
import { engineFields } from '../../values/data-types';
import type { LocalData } from '../../values/row';
import { DataFrame } from '../dataframe';
import type { Frame } from '../frame';
import type { Runner } from '../runner';
import { tableFrame } from './catalog-frames';
import { batchesOf, fedRelation, relationFrame } from './local-data';
import type { Options } from './options';
import { SourceBuilder } from './options';

/** `SQLContext.read`. Nothing is read until an action runs; the first one fixes the schema. */
export class DataFrameReader extends SourceBuilder {
  readonly #runner: Runner;
  #fields?: readonly Field[];

  /** @internal */
  constructor(runner: Runner) {
    super();
    this.#runner = runner;
  }

  /** Sets the schema, so that it need not be inferred. */
  schema(schema: Schema): this {
    this.#fields = engineFields(schema);
    return this;
  }

  /** Each path is a file, a folder or a glob. */
  load(...paths: string[]): DataFrame {
    const provider = this.provider ?? this.#runner.session.settings.get(defaultSource);
    const [options, fields] = [new Map(this.settings), this.#fields];
    if (paths.length > 0) options.set('paths', JSON.stringify(paths.map((path) => checkPath(path, 'load'))));
    if (paths.length === 1 && !options.has('path')) {
      options.delete('paths');
      options.set('path', paths[0]);
    }
    const frame = relationFrame((statement) => {
      checkDistinctNames(fields ?? [], statement.settings);
      return openSource({ provider, options }, fields, statement);
    });
    return new DataFrame(this.#runner, frame);
  }

  /** Reads files, or JSON texts that the program has: an array of strings holds texts, not paths. */
  json(...paths: string[]): DataFrame;
  json(texts: LocalData<string>): DataFrame;
  json(...sources: LocalData<string>[]): DataFrame {
    if (sources.every((source) => typeof source === 'string')) return this.format('json').load(...sources);
    return new DataFrame(this.#runner, jsonTextsFrame(sources[0], new Map(this.settings), this.#fields));
  }

  parquet(...paths: string[]): DataFrame {
    return this.format('parquet').load(...paths);
  }

  orc(...paths: string[]): DataFrame {
    return this.format('orc').load(...paths);
  }

  csv(...paths: string[]): DataFrame {
    return this.format('csv').load(...paths);
  }

  /** A row for each line, in the column `value`. */
  text(...paths: string[]): DataFrame {
    return this.format('text').load(...paths);
  }

  jdbc(url: string, table: string, properties: Options = {}): DataFrame {
    return this.format('jdbc').options(properties).options({ url, dbtable: table }).load();
  }

  table(name: string): DataFrame {
    return new DataFrame(this.#runner, tableFrame(name, this.#runner.session));
  }
}

function jsonTextsFrame(texts: LocalData<string>, given: FormatOptions, declared: readonly Field[] | undefined): Frame {
  const batches = batchesOf(texts);
  const checked = (text: string): string => {
    if (typeof text !== 'string') throw invalidArgument('read.json', 'strings', text);
    return text;
  };
  return relationFrame(async (statement) => {
    const options = jsonOptions(given, statement.settings);
    const inference = new JsonInference(options);
    if (!declared) for await (const batch of batches(statement)) for (const text of batch) inference.add(checked(text));
    const fields = declared ?? inference.fields();
    const parse = jsonRecordParser(fields, options, true);
    return fedRelation('json texts', fields, async function* (reader) {
      for await (const batch of batches(reader)) yield batch.flatMap((text) => parse(checked(text)));
    });
  });
}
