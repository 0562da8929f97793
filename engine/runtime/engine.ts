import type { Catalog } from '../../metastore/catalog';
import { engineThreads } from '../base/settings/definitions/execution';
import type { Settings } from '../base/settings/settings';
import { isClusterMaster } from '../base/settings/spark-master';
import { TableCache } from '../cache/table-cache';
import type { TemporaryView } from '../catalog/temporary-view';
import { DuckDbExecutor } from '../duckdb/executor';
import type { Cluster } from '../spark/cluster';
import type { Warehouse } from '../store/warehouse';
import { openStorage } from './open-storage';
import { Session } from './session';

/** What all sessions of one process share. It needs no server. */
export class Engine {
  readonly cache = new TableCache();
  /** The views of the `global_temp` database, by lower-case name. */
  readonly globalViews = new Map<string, TemporaryView>();
  /** A server runs others' statements on it. */
  hasClients = false;
  /** A server lets other machines reach it. */
  isExposed = false;

  private constructor(
    /** Where relative paths start, and where the metastore and the warehouse are unless configured. */
    readonly folder: string,
    readonly settings: Settings,
    readonly catalog: Catalog,
    readonly warehouse: Warehouse,
    readonly executor: DuckDbExecutor,
    /** The Spark that the master names, if it names one. */
    readonly cluster?: Cluster,
  ) {}

  static async open(folder: string, settings: Settings): Promise<Engine> {
    const master = settings.text(engineThreads.key) ?? '';
    const cluster = isClusterMaster(master)
      ? new (await import('../spark/cluster')).Cluster(master, folder, settings)
      : undefined;
    const [{ catalog, warehouse }, executor] = await Promise.all([
      openStorage(folder, settings),
      DuckDbExecutor.open(folder, settings),
    ]);
    return new Engine(folder, settings, catalog, warehouse, executor, cluster);
  }

  openSession(user: string): Session {
    return new Session(this, user);
  }

  async close(): Promise<void> {
    await Promise.all([this.executor.close(), this.cluster?.close()]);
    await this.warehouse.close();
    await this.catalog.close();
  }
}
