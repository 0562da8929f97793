import { SqlError } from '../../engine/base/errors/sql-error';
import { applicationName } from '../../engine/base/settings/definitions/server';
import { redact } from '../../engine/base/settings/secrets';
import { allSettings, findSetting } from '../../engine/base/settings/table';
import { holdsSecret } from '../../engine/parser/statement-secrets';
import type { Session } from '../../engine/runtime/session';
import type { Activity } from '../activity/activity';
import { mayQuoteSecret } from '../activity/statement-record';
import type { Services } from '../service/call';
import { HttpError } from '../transport/http';

const PLAN_TIMEOUT_MS = 10_000;

export interface Site extends Services {
  readonly activity: Activity;
  readonly jdbcUrls: readonly string[];
  /** True if it listens on loopback and authenticates nobody, so that any local user may use it. */
  readonly isPrivate: boolean;
  connectionCount(): number;
}

export interface Viewer {
  readonly user: string;
  /** Whether they may see and cancel a user's work. */
  sees(user: string): boolean;
}

export function statusView({ engine, sessions, scheduler, activity, jdbcUrls }: Site, viewer: Viewer): object {
  return {
    name: engine.settings.get(applicationName),
    jdbcUrls,
    uptimeMs: Math.round(process.uptime() * 1000),
    memoryBytes: process.memoryUsage.rss(),
    pools: scheduler.pools,
    statements: activity.records().filter(({ user }) => viewer.sees(user)),
    sessions: [...sessions.sessions.values()]
      .filter(({ sql }) => viewer.sees(sql.user))
      .map(({ handle, sql, opener, application, openedMs, usedMs, abandonedMs, operations }) => ({
        id: handle.id,
        user: sql.user,
        database: sql.currentDatabase,
        address: opener.address,
        transport: opener.transport,
        application,
        connected: abandonedMs === undefined,
        opened: new Date(openedMs).toISOString(),
        idleMs: Date.now() - usedMs,
        operations: operations.size,
      })),
  };
}

export async function tablesView({ engine }: Site, viewer: Viewer): Promise<object> {
  const access = engine.accessOf(viewer.user);
  const databases = await access.listDatabaseNames();
  // A database may be dropped between the two calls.
  const tables = await Promise.all(databases.map((database) => access.listTableRecords(database).catch(() => [])));
  const cached = await access.visible(engine.cache.list(), ({ key }) => access.objectOf(key));
  return {
    tables: tables.flat().map(({ database, name, kind, provider, columns, partitionColumns, owner, comment }) => ({
      name: `${database}.${name}`,
      kind,
      provider,
      columns: columns.length + partitionColumns.length,
      partitionedBy: partitionColumns.map((column) => column.name).join(', '),
      owner,
      comment,
    })),
    cache: cached.map(({ name, bytes }) => ({ name, bytes })),
  };
}

export function settingsView({ engine: { settings } }: Site): object {
  const keys = new Set([...settings.entries().keys(), ...allSettings.map(({ key }) => key).sort()]);
  return [...keys].map((key) => {
    const [text, setting] = [settings.text(key), findSetting(key)];
    return {
      key,
      value: text === undefined ? setting?.default : redact(key, text, settings),
      isSet: text !== undefined,
      doc: setting?.doc,
    };
  });
}

export function cancelStatement({ activity }: Site, viewer: Viewer, id: string): object {
  const operation = activity.open.get(id);
  if (!operation || !viewer.sees(operation.session.sql.user))
    throw new HttpError(404, 'That statement is not running.');
  operation.cancel();
  return {};
}

/** Plans are made when someone asks, so that the statements that nobody looks at pay nothing. */
export async function planView({ engine, sessions, activity }: Site, viewer: Viewer, id: string): Promise<object> {
  const record = activity.records().find((each) => each.id === id);
  if (!record || !viewer.sees(record.user)) throw new HttpError(404, 'That statement is no longer kept.');
  const text = activity.open.get(id)?.text ?? record.statement;
  const own = sessions.sessions.get(record.session)?.sql;
  const session = own?.currentDatabase === record.database ? own : engine.openSession(record.user);
  session.currentDatabase = record.database;
  try {
    const plan = await explain(session, text);
    const isHidden = mayQuoteSecret(text, engine.settings) || holdsSecret(plan, engine.settings);
    return { plan: isHidden ? 'The plan is hidden, because it may hold a secret.' : plan };
  } finally {
    if (session !== own) await session.close();
  }
}

async function explain(session: Session, text: string): Promise<string> {
  try {
    const result = await session.execute(`EXPLAIN ${text}`, { signal: AbortSignal.timeout(PLAN_TIMEOUT_MS) });
    const batch = await result.next().finally(() => result.close());
    const [vector] = batch?.columns ?? [];
    return vector?.kind === 'bytes' ? vector.data.toString('utf8', vector.offsets[0] + 4, vector.offsets[1]) : '';
  } catch (error) {
    if (error instanceof SqlError) return `There is no plan now. ${error.message}`;
    throw error;
  }
}
