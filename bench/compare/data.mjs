// The tables and queries that the parts need. All of it stays in the cache folder.
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { cached } from '../support/project.mjs';
import { tpcQueries, tpcTables } from '../support/tpc.mjs';
import { literal, openDuckDb } from './engines/duckdb.mjs';

const TEXT_OPTIONS = `(FORMAT csv, HEADER false, DELIMITER e'\\x01', QUOTE '', ESCAPE '', NULLSTR '\\N')`;

export async function prepareData(parts, { scale, queries }) {
  const suite = async (name, factor) => ({
    tables: await tpcTables(name, factor),
    queries: (await tpcQueries(name)).filter((query) => queries?.includes(query.name) ?? true),
  });
  const tpch = await suite('tpch', scale);
  return {
    tpch,
    tpcds: parts.has('tpcds') && (await suite('tpcds', scale)),
    tenfold: parts.has('tenfold') && (await suite('tpch', 10 * scale)),
    text: parts.has('text') && { ...tpch, tables: await asHiveText(tpch.tables, scale) },
  };
}

/** The `name`, `columns` and `folder` of each table. DuckDB writes them, so that neither reader meets its own files. */
async function asHiveText(tables, scale) {
  const duckdb = await openDuckDb();
  const files = tables.map(({ file }) => file);
  const root = await cached(`tpch-text-${scale}`, files, async (output) => {
    for (const { name, file } of tables) {
      mkdirSync(path.join(output, name), { recursive: true });
      await duckdb.query(
        `COPY (FROM ${literal(file)}) TO ${literal(path.join(output, name, 'part-0'))} ${TEXT_OPTIONS}`,
      );
    }
  });
  const described = [];
  for (const { name, file } of tables) {
    const columns = await (await duckdb.query(`DESCRIBE FROM ${literal(file)}`)).rows();
    const declared = columns.map(([column, type]) => `${column} ${type.replace('VARCHAR', 'STRING')}`);
    described.push({ name, columns: declared.join(', '), folder: path.join(root, name) });
  }
  duckdb.close();
  return described;
}
