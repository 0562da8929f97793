import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { SqlError } from '../base/errors/sql-error';
import { sparkPortFirewalled } from '../base/settings/definitions/cluster';
import type { Settings } from '../base/settings/settings';

export const ADDRESS_KEY = 'spark.connect.grpc.binding.address';
export const PORT_KEY = 'spark.connect.grpc.binding.port';
export const LOOPBACK = '127.0.0.1';

/** Earlier releases have no setting for the address, and listen on every interface. */
const FIRST_RELEASE_WITH_ADDRESS = 4;

export interface SparkHome {
  readonly folder: string;
  readonly jars: readonly string[];
  readonly scala?: string;
  readonly version?: string;
}

/** Spark's installation, which must be there for a master such as `spark://…`, and must be safe to start. */
export function sparkHome(master: string, settings: Settings): SparkHome {
  const folder = process.env.SPARK_HOME;
  if (!folder || !['bin/spark-submit', 'jars'].every((part) => existsSync(path.join(folder, part)))) {
    throw notStarted(`the master ${master} needs SPARK_HOME to name an installation of Spark`);
  }
  const jars = readdirSync(path.join(folder, 'jars'));
  const [, scala, version] = jars.map((jar) => /^spark-core_([\d.]+)-(.+)\.jar$/.exec(jar)).find(Boolean) ?? [];
  const isOnLoopback =
    parseInt(version) >= FIRST_RELEASE_WITH_ADDRESS && (settings.text(ADDRESS_KEY) ?? LOOPBACK) === LOOPBACK;
  if (!isOnLoopback && !settings.get(sparkPortFirewalled)) {
    throw notStarted(
      'its Connect port would run code for anyone on the network. ' +
        `Choose that port with ${PORT_KEY}, close it to other machines, and set ${sparkPortFirewalled.key}=true`,
    );
  }
  return { folder, jars, scala, version };
}

const notStarted = (cause: string): SqlError => new SqlError('SPARK_NOT_STARTED', { cause });
