import type { Catalog } from '../../metastore/catalog';
import { engineThreads } from '../base/settings/definitions/execution';
import type { Settings } from '../base/settings/settings';
import { isClusterMaster } from '../base/settings/spark-master';
import type { Host } from '../base/statement';
import { TableCache } from '../cache/table-cache';
import { Access } from '../catalog/access';
import type { TemporaryView } from '../catalog/temporary-view';
import { DuckDbExecutor } from '../duckdb/executor';
import type { AccessPolicy } from '../plan/access-policy';
import { ALLOW_ALL } from '../plan/access-policy';
import type { Cluster } from '../spark/cluster';
import type { Warehouse } from '../store/warehouse';
import { openStorage } from './open-storage';
import { Session } from './session';

/** What all sessions of one process share. It needs no server. */
export class Engine implements Host {
  readonly cache = new TableCache();
  readonly globalViews = new Map<string, TemporaryView>();
  hasClients = false;
  isExposed = false;

  private constructor(
    readonly folder: string,
    readonly settings: Settings,
    readonly catalog: Catalog,
    readonly warehouse: Warehouse,
    readonly executor: DuckDbExecutor,
    readonly policy: AccessPolicy,
    readonly cluster?: Cluster,
  ) {}

  static async open(folder: string, settings: Settings, policy = ALLOW_ALL): Promise<Engine> {
    const master = settings.text(engineThreads.key) ?? '';
    const cluster = isClusterMaster(master)
      ? new (await import('../spark/cluster')).Cluster(master, folder, settings)
      : undefined;
    const [{ catalog, warehouse }, executor] = await Promise.all([
      openStorage(folder, settings),
      DuckDbExecutor.open(folder, settings),
    ]);
    return new Engine(folder, settings, catalog, warehouse, executor, policy, cluster);
  }

  accessOf(user: string): Access {
    return new Access(this, user);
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
