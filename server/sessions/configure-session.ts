import { SqlError } from '../../engine/base/errors/sql-error';
import { findSetting } from '../../engine/base/settings/table';
import { quoteName } from '../../engine/base/types/type-names';
import type { Session } from '../../engine/runtime/session';

export const PROXY_USER_KEY = 'hive.server2.proxy.user';

/** Applies what a client sent with OpenSession: settings, variables, and the catalog and database to start in. */
export async function configureSession(session: Session, configuration: ReadonlyMap<string, string>): Promise<void> {
  for (const [key, value] of configuration) {
    if (key.startsWith('use:') || key === PROXY_USER_KEY) continue;
    const [, namespace, name] = /^(?:set:)?(?:(hivevar|hiveconf|system|env):)?(.*)$/s.exec(key) ?? [];
    if (namespace === 'system' || namespace === 'env') {
      throw new SqlError('UNSUPPORTED_FEATURE', { feature: `changing ${namespace}:${name} in the server's process` });
    }
    if (namespace === 'hivevar') session.variables.set(name, value);
    else if (!describesConnection(name)) session.settings.set(name, value);
  }

  const catalog = configuration.get('use:catalog');
  const database = configuration.get('use:database') || session.currentDatabase;
  if (catalog || database !== session.currentDatabase) {
    const parts = catalog ? [catalog, database] : database.replaceAll('`', '').split('.');
    await (await session.execute(`USE ${parts.map(quoteName).join('.')}`)).close();
  }
}

/** A JDBC URL may repeat the server's own settings, such as its transport mode, to tell the driver how to connect. */
const describesConnection = (key: string): boolean => key.startsWith('hive.server2.') && !!findSetting(key)?.server;
