import type { Catalog, Database, FunctionCode, Table, TableName } from '../../metastore/catalog';
import { CatalogError } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import { quoteName, quoteNameParts } from '../base/types/type-names';
import type {
  AccessPolicy,
  Action,
  DatabaseAction,
  FunctionAction,
  LocationAction,
  PathAccess,
  Securable,
  TableAction,
} from '../plan/access-policy';
import type { Warehouse } from '../store/warehouse';
import type { TemporaryView } from './temporary-view';
import { GLOBAL_VIEW_DATABASE } from './temporary-view';

/** What all users of one process share. */
export interface Guarded {
  readonly catalog: Catalog;
  readonly warehouse: Warehouse;
  readonly globalViews: ReadonlyMap<string, TemporaryView>;
  readonly policy: AccessPolicy;
}

/**
 * One user's way to databases, tables, functions and paths. Nothing else looks them up or lists them for a user, and
 * lint holds that. The policy is asked about missing objects too, so a refusal need not tell what exists.
 */
export class Access implements PathAccess {
  readonly #guarded: Guarded;

  constructor(
    guarded: Guarded,
    readonly user: string,
    private readonly views: readonly Table[] = [],
  ) {
    this.#guarded = guarded;
  }

  /** The access that a stored view's text is read with. */
  through(view: Table): Access {
    return new Access(this.#guarded, this.user, [...this.views, view]);
  }

  /** Throws unless the policy allows the action. */
  async check(action: Action, object: Securable): Promise<void> {
    if (await this.#allows(action, object)) return;
    throw new SqlError('PERMISSION_DENIED', { user: this.user, action, object: describe(object) });
  }

  /** The items whose objects the user may see. One with no object needs no right. */
  async visible<Item>(items: readonly Item[], objectOf: (item: Item) => Securable | undefined): Promise<Item[]> {
    const answers = await Promise.all(
      items.map(objectOf).map(async (object) => !object || this.#allows('describe', object)),
    );
    return items.filter((_, index) => answers[index]);
  }

  async findDatabase(name: string, action: DatabaseAction): Promise<Database | undefined> {
    const record = await this.#guarded.catalog.getDatabase(name);
    await this.check(action, { kind: 'database', name, record });
    return record;
  }

  /** Checks no privilege. It only serves to tell a database's name from a format's. */
  async hasDatabase(name: string): Promise<boolean> {
    return (await this.#guarded.catalog.getDatabase(name)) !== undefined;
  }

  /** The database of an object that has been opened. Checks no privilege, since one on the object is enough. */
  async databaseOf({ database: name }: TableName): Promise<Database> {
    const database = await this.#guarded.catalog.getDatabase(name);
    if (!database) throw new SqlError('SCHEMA_NOT_FOUND', { name });
    return database;
  }

  async listDatabaseNames(): Promise<string[]> {
    return this.visible(await this.#guarded.catalog.listDatabases(), (name) => ({ kind: 'database', name }));
  }

  /** A stored table or view. */
  async findTable({ database, name }: TableName, action: TableAction): Promise<Table | undefined> {
    const record = await this.#guarded.catalog.getTable({ database, name });
    await this.check(action, { kind: 'table', database, name, record });
    return record;
  }

  /** Every table and view of a database, for an action on all of them, hidden ones included. */
  async openTables(database: string, action: TableAction): Promise<Table[]> {
    const tables = await this.#guarded.catalog.getTables(database);
    for (const table of tables) await this.check(action, tableObject(table));
    return tables;
  }

  async listTableNames(database: string): Promise<string[]> {
    const names = await this.#guarded.catalog.listTables(database);
    return this.visible(names, (name) => ({ kind: 'table', database, name }));
  }

  /** The tables and views of a database. Given a name, it reads only that one. */
  async listTableRecords(database: string, name?: string): Promise<Table[]> {
    const { catalog } = this.#guarded;
    const found = name === undefined ? await catalog.getTables(database) : [await catalog.getTable({ database, name })];
    return this.visible(
      found.filter((table) => table !== undefined),
      tableObject,
    );
  }

  /** A session's own view needs no right, but the files or the database behind any temporary view do. */
  async openTemporaryView(view: TemporaryView, action: TableAction): Promise<TemporaryView> {
    const own = this.objectOf(view);
    if (own) await this.check(action, own);
    const use = SOURCE_ACTIONS[action];
    if (use && 'relation' in view.source) for (const object of view.source.objects) await this.check(use, object);
    return view;
  }

  /** The object to check privileges on. A session's own temporary view has none. */
  objectOf(named: TableName | TemporaryView): Securable | undefined {
    if (!('source' in named)) return { kind: 'table', database: named.database, name: named.name };
    return this.#guarded.globalViews.get(named.name) === named ? globalViewObject(named) : undefined;
  }

  listGlobalViews(): Promise<TemporaryView[]> {
    return this.visible([...this.#guarded.globalViews.values()], globalViewObject);
  }

  /** A stored function. */
  async findFunction({ database, name }: TableName, action: FunctionAction): Promise<FunctionCode | undefined> {
    const record = (await this.#guarded.catalog.getFunctions(database)).get(name);
    await this.check(action, { kind: 'function', database, name, record });
    return record;
  }

  /** The names of all functions of a database, for an action on all of them, hidden ones included. */
  async openFunctions(database: string, action: FunctionAction): Promise<string[]> {
    const names = [...(await this.#guarded.catalog.getFunctions(database)).keys()];
    for (const name of names) await this.check(action, { kind: 'function', database, name });
    return names;
  }

  async listFunctions(database: string): Promise<Map<string, FunctionCode>> {
    const functions = [...(await this.#guarded.catalog.getFunctions(database))];
    return new Map(await this.visible(functions, ([name]) => ({ kind: 'function', database, name })));
  }

  async openPath(text: string, action: LocationAction, base?: string): Promise<string> {
    const path = this.#guarded.warehouse.resolvePath(text, base);
    await this.check(action, { kind: 'location', path });
    return path;
  }

  #allows(action: Action, object: Securable): boolean | Promise<boolean> {
    return this.#guarded.policy.allows({ user: this.user, action, object, views: this.views });
  }
}

/** What an action on a view that `USING … OPTIONS` made does to the files or the database behind it. */
const SOURCE_ACTIONS: Partial<Record<TableAction, LocationAction>> = {
  select: 'read',
  insert: 'write',
  overwrite: 'write',
};

export function tableObject(record: Table): Securable {
  return { kind: 'table', database: record.database, name: record.name, record };
}

export function globalViewObject({ name }: Pick<TemporaryView, 'name'>): Securable {
  return { kind: 'table', database: GLOBAL_VIEW_DATABASE, name };
}

/** A database that was dropped after it was listed has no tables. */
export async function unlessDropped(tables: Promise<Table[]>): Promise<Table[]> {
  try {
    return await tables;
  } catch (error) {
    if (error instanceof CatalogError && error.reason === 'missing') return [];
    throw error;
  }
}

/** A source's options are left out, since they may hold a password. */
function describe(object: Securable): string {
  switch (object.kind) {
    case 'database':
      return `the database ${quoteName(object.name)}`;
    case 'table':
    case 'function':
      return `the ${object.kind} ${quoteNameParts([object.database, object.name])}`;
    case 'location':
      return `the location ${object.path}`;
    case 'source':
      return `this ${object.provider} source`;
  }
}
