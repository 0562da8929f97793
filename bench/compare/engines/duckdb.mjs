// The DuckDB that Skep embeds, with no server and no translation: the limit of what Skep can reach.
import api from '@duckdb/node-bindings';
import { loadTypeScript } from '../../../scripts/load-typescript.mjs';

const { readValues } = loadTypeScript('engine/sql/vectors/read-values.ts');

const DAY_MS = 86_400_000;

const READERS = {
  [api.Type.INTEGER]: { kind: 'int' },
  [api.Type.BIGINT]: { kind: 'bigint' },
  [api.Type.DOUBLE]: { kind: 'double' },
  [api.Type.VARCHAR]: { kind: 'string' },
  [api.Type.DATE]: { kind: 'date', convert: (days) => new Date(days * DAY_MS).toISOString().slice(0, 10) },
  [api.Type.DECIMAL]: { kind: 'decimal', convert: (digits, type) => Number(digits) / 10 ** api.decimal_scale(type) },
};

export const literal = (text) => `'${text.replaceAll("'", "''")}'`;

function valuesOf(vector, count) {
  const type = api.vector_get_column_type(vector);
  const id = api.get_type_id(type);
  if (id === api.Type.HUGEINT) {
    // Sums of integers have this type, and TPC's fit in its lower half.
    const halves = new BigInt64Array(Uint8Array.from(api.vector_get_data(vector, count * 16)).buffer);
    return readValues(vector, count, { kind: 'bigint' }).map((value, row) => (value === null ? null : halves[2 * row]));
  }
  if (!READERS[id]) throw new Error(`The benchmark cannot read DuckDB's type ${api.Type[id]}.`);
  const { kind, convert = (value) => value } = READERS[id];
  return readValues(vector, count, { kind }).map((value) => (value === null ? null : convert(value, type)));
}

function rowsOf(result) {
  return Array.from({ length: api.result_chunk_count(result) }, (_, index) => {
    const chunk = api.result_get_chunk(result, index);
    const columns = Array.from({ length: api.column_count(result) }, (_, position) =>
      valuesOf(api.data_chunk_get_vector(chunk, position), api.data_chunk_get_size(chunk)),
    );
    return columns[0].map((_, row) => columns.map((values) => values[row]));
  }).flat();
}

/** Spark's spellings that DuckDB does not parse: quoted names, and aliases that it reserves. */
const respelled = (sql) => sql.replaceAll('`', '"').replace(/\b(at|returns)\b/g, '"$1"');

export async function openDuckDb(settings = {}) {
  const config = api.create_config();
  for (const [name, value] of Object.entries(settings)) api.set_config(config, name, String(value));
  const database = await api.open(':memory:', config);
  const connection = await api.connect(database);
  return {
    async query(sql) {
      const result = await api.query(connection, sql);
      return { rows: () => rowsOf(result) };
    },
    close() {
      api.disconnect_sync(connection);
      api.close_sync(database);
    },
  };
}

export const duckdb = {
  title: 'DuckDB',
  parts: ['tpch', 'tpcds', 'tenfold'],
  async start({ cores, folder, memory }) {
    const { query, close } = await openDuckDb({
      threads: cores,
      temp_directory: folder,
      default_null_order: 'nulls_first_on_asc_last_on_desc',
      ...(memory && { memory_limit: `${memory}iB` }),
    });
    // Skep keeps footers too.
    await query('SET parquet_metadata_cache = true');
    const session = {
      query: (sql) => query(respelled(sql)),
      async useTables(database, tables) {
        await query(`CREATE SCHEMA IF NOT EXISTS ${database}; USE ${database}`);
        for (const { name, file } of tables) await query(`CREATE OR REPLACE VIEW ${name} AS FROM ${literal(file)}`);
      },
    };
    return { session, stop: close };
  },
};
