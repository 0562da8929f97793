import type { Random } from '../../differential/random';

type Row = readonly [n: number, partition: number];

export interface Table {
  readonly format: string;
  readonly rows: readonly Row[];
  readonly partitions: readonly number[];
  readonly properties: readonly string[];
}

/** The tables that exist, by name. */
export type Tables = Readonly<Record<string, Table | undefined>>;

/** A statement, and what it would do if it ran alone. */
export interface Operation {
  readonly kind: string;
  readonly statement: string;
  /** A file that must be in the start folder first. */
  readonly input?: { readonly name: string; readonly text: string };
  /** Nothing where the statement must be refused. */
  apply(tables: Tables): Tables | undefined;
  /** The rows of a query, each with commas between its values. */
  answer?(tables: Tables): string[];
  /** Other rows are ignored. */
  readonly pattern?: RegExp;
}

interface Choice {
  readonly name: string;
  readonly otherName: string;
  /** No other operation has it. */
  readonly n: number;
  readonly p: number;
  readonly format: string;
}

type Maker = (choice: Choice) => Omit<Operation, 'kind'>;

const FORMATS = ['parquet', 'json', 'hive', 'hive'];
const PARTITIONS = 3;
const SHIFT = 1_000_000;

const pair = ({ n, p }: Choice): Row[] => [p, (p + 1) % PARTITIONS].map((partition) => [n, partition]);
const values = (choice: Choice): string => `VALUES (${pair(choice).join('), (')}) AS given(n, p)`;

function appended(table: Table, rows: readonly Row[]): Table {
  const partitions = new Set([...table.partitions, ...rows.map(([, p]) => p)]);
  return { ...table, rows: [...table.rows, ...rows], partitions: [...partitions] };
}

const without = (table: Table, partitions: readonly number[]): Table => ({
  ...table,
  rows: table.rows.filter(([, p]) => !partitions.includes(p)),
  partitions: table.partitions.filter((p) => !partitions.includes(p)),
});

/** Hive's tables keep the partitions that get no rows. */
const overwritten = (table: Table, rows: readonly Row[]): Table =>
  appended(without(table, table.format === 'hive' ? rows.map(([, p]) => p) : table.partitions), rows);

const created = ({ format }: Choice, rows: readonly Row[]): Table =>
  appended({ format, rows: [], partitions: [], properties: [] }, rows);

/** A statement on one table, which must exist. */
const changing =
  (statement: (choice: Choice) => string, change: (table: Table, choice: Choice) => Table | undefined): Maker =>
  (choice) => ({
    statement: statement(choice),
    apply(tables) {
      const table = tables[choice.name];
      const changed = table && change(table, choice);
      return changed && { ...tables, [choice.name]: changed };
    },
  });

const harmless = (statement: (choice: Choice) => string): Maker => changing(statement, (table) => table);

const reading =
  (statement: (choice: Choice) => string, answer: (table: Table, choice: Choice) => readonly unknown[]): Maker =>
  (choice) => ({
    ...harmless(statement)(choice),
    answer: (tables) => answer(tables[choice.name] as Table, choice).map(String),
  });

const loading =
  (local: string): Maker =>
  (choice) => ({
    ...changing(
      ({ name, n, p }) => `LOAD DATA ${local} INPATH 'input-${n}' INTO TABLE ${name} PARTITION (p = ${p})`,
      (table, { n, p }) => (table.format === 'hive' ? appended(table, [[n, p]]) : undefined),
    )(choice),
    input: { name: `input-${choice.n}`, text: `${choice.n}\n` },
  });

/** Two of these that miss each other give a number twice. */
const nextRow = (source: string, p: number): string => `SELECT count(*), ${p} FROM ${source}`;

const WRITES = {
  insert: changing(
    (choice) => `INSERT INTO ${choice.name} SELECT * FROM ${values(choice)}`,
    (table, choice) => appended(table, pair(choice)),
  ),
  overwrite: changing(
    (choice) => `INSERT OVERWRITE ${choice.name} SELECT * FROM ${values(choice)}`,
    (table, choice) => overwritten(table, pair(choice)),
  ),
  overwritePartition: changing(
    ({ name, n, p }) => `INSERT OVERWRITE ${name} PARTITION (p = ${p}) VALUES (${n})`,
    (table, { n, p }) => appended(without(table, [p]), [[n, p]]),
  ),
  update: changing(
    ({ name }) => `INSERT OVERWRITE ${name} SELECT n + ${SHIFT}, p FROM ${name}`,
    (table) =>
      overwritten(
        table,
        table.rows.map(([n, p]) => [n + SHIFT, p]),
      ),
  ),
  insertNext: changing(
    ({ name, p }) => `INSERT INTO ${name} ${nextRow(name, p)}`,
    (table, { p }) => appended(table, [[table.rows.length, p]]),
  ),
  load: loading(''),
  loadLocal: loading('LOCAL'),
  truncate: changing(
    ({ name }) => `TRUNCATE TABLE ${name}`,
    (table) => ({ ...table, rows: [] }),
  ),
  addPartition: changing(
    ({ name, p }) => `ALTER TABLE ${name} ADD IF NOT EXISTS PARTITION (p = ${p})`,
    (table, { p }) => ({ ...table, partitions: [...new Set([...table.partitions, p])] }),
  ),
  dropPartition: changing(
    ({ name, p }) => `ALTER TABLE ${name} DROP IF EXISTS PARTITION (p = ${p})`,
    (table, { p }) => without(table, [p]),
  ),
  setProperty: changing(
    ({ name, n }) => `ALTER TABLE ${name} SET TBLPROPERTIES ('mark${n}' = 'set')`,
    (table, { n }) => ({ ...table, properties: [...table.properties, `mark${n},set`] }),
  ),
  concatenate: harmless(({ name }) => `ALTER TABLE ${name} CONCATENATE`),
  analyze: harmless(({ name }) => `ANALYZE TABLE ${name} PARTITION (p) COMPUTE STATISTICS`),
  repair: harmless(({ name }) => `MSCK REPAIR TABLE ${name}`),
  replace: changing(
    ({ name, format }) => `CREATE OR REPLACE TABLE ${name} USING ${format} PARTITIONED BY (p) AS TABLE ${name}`,
    (table, choice) => created(choice, table.rows),
  ),
  create: (choice) => ({
    statement: `CREATE TABLE ${choice.name} USING ${choice.format} PARTITIONED BY (p) AS SELECT * FROM ${values(choice)}`,
    apply: (tables) => (tables[choice.name] ? undefined : { ...tables, [choice.name]: created(choice, pair(choice)) }),
  }),
  rename: ({ name, otherName }) => ({
    statement: `ALTER TABLE ${name} RENAME TO ${otherName}`,
    apply: (tables) =>
      tables[name] && !tables[otherName] ? { ...tables, [name]: undefined, [otherName]: tables[name] } : undefined,
  }),
  drop: ({ name }) => ({
    statement: `DROP TABLE ${name}`,
    apply: (tables) => tables[name] && { ...tables, [name]: undefined },
  }),
} satisfies Record<string, Maker>;

const ACROSS_TABLES = {
  insertFromOther: ({ name, otherName, p }) => ({
    statement: `INSERT INTO ${name} ${nextRow(otherName, p)}`,
    apply: ({ [name]: table, [otherName]: other }) =>
      table && other && { [name]: appended(table, [[other.rows.length, p]]), [otherName]: other },
  }),
  multiInsert: ({ name, otherName, n, p }) => ({
    statement: `FROM range(1) INSERT INTO ${name} SELECT ${n}, ${p} INSERT INTO ${otherName} SELECT ${n}, ${p}`,
    apply: ({ [name]: table, [otherName]: other }) =>
      table && other && { [name]: appended(table, [[n, p]]), [otherName]: appended(other, [[n, p]]) },
  }),
} satisfies Record<string, Maker>;

const CACHING = {
  cache: harmless(({ name }) => `CACHE TABLE ${name}`),
  cacheLazily: harmless(({ name }) => `CACHE LAZY TABLE ${name}`),
  refresh: harmless(({ name }) => `REFRESH TABLE ${name}`),
  uncache: harmless(({ name }) => `UNCACHE TABLE ${name}`),
};

const READS = {
  rows: reading(
    ({ name }) => `TABLE ${name}`,
    ({ rows }) => rows,
  ),
  partitions: reading(
    ({ name }) => `SHOW PARTITIONS ${name}`,
    ({ partitions }) => partitions.map((p) => `p=${p}`),
  ),
  properties: reading(
    ({ name }) => `SHOW TBLPROPERTIES ${name}`,
    ({ properties }) => properties,
  ),
  format: (choice: Choice) => ({
    ...reading(
      ({ name }) => `DESCRIBE EXTENDED ${name}`,
      ({ format }) => [`Provider,${format},`],
    )(choice),
    pattern: /^Provider,/,
  }),
  twoScans: reading(
    ({ name, p }) => `SELECT * FROM ${name} WHERE p = ${p} UNION ALL SELECT * FROM ${name} WHERE p <> ${p}`,
    ({ rows }) => rows,
  ),
};

const MAKERS = { ...WRITES, ...ACROSS_TABLES, ...CACHING, ...READS };

export type Kind = keyof typeof MAKERS;

export const WRITE_KINDS = Object.keys(WRITES) as Kind[];
export const CACHE_KINDS = Object.keys(CACHING) as Kind[];

/** Makes operations on a pair of table names. */
export class Operations {
  static #made = 0;

  constructor(
    readonly names: readonly [string, string],
    private readonly random: Random,
  ) {}

  make(kind: Kind, name: string): Operation {
    const otherName = this.names[name === this.names[0] ? 1 : 0];
    const [p, format] = [this.random.between(0, PARTITIONS - 1), this.random.pick(FORMATS)];
    return { kind, ...MAKERS[kind]({ name, otherName, n: ++Operations.#made, p, format }) };
  }

  /** One that the tables allow. It seldom makes a second table, which would stand in the way of a rename. */
  possible(kinds: readonly Kind[], tables: Tables): Operation {
    const isEmpty = !this.names.some((name) => tables[name]);
    for (;;) {
      const operation = this.make(isEmpty ? 'create' : this.random.pick(kinds), this.random.pick(this.names));
      if (operation.apply(tables) && (operation.kind !== 'create' || isEmpty || this.random.chance(0.2)))
        return operation;
    }
  }

  /** The queries that together show all that the model knows. */
  inspection(): Operation[] {
    return this.names.flatMap((name) =>
      (['rows', 'partitions', 'properties', 'format'] as const).map((kind) => this.make(kind, name)),
    );
  }
}
