import { createServer } from 'node:net';
import { Engine } from '../engine/engine';
import { bindHost, thriftPort } from '../engine/settings/definitions/server';
import type { Settings } from '../engine/settings/settings';
import { openAuthenticator } from './auth/authenticator';
import type { Log } from './logging/log';
import { createDispatcher } from './service/dispatch';
import { SessionManager } from './sessions/session-manager';
import { serveBinaryConnection } from './transport/binary-connection';
import { Listener } from './transport/listener';

export interface RunningServer {
  readonly jdbcUrls: readonly string[];
  /** Cancels what runs, and closes the ports, the sessions and the engine. */
  stop(): Promise<void>;
}

/** Resolves once clients can connect. */
export async function startServer(folder: string, settings: Settings, log: Log): Promise<RunningServer> {
  const authenticator = await openAuthenticator(settings);
  const engine = await Engine.open(folder, settings);
  const sessions = new SessionManager(engine, log, authenticator.required);
  const context = { settings, log, authenticator, handle: createDispatcher({ engine, sessions, authenticator, log }) };
  const host = settings.get(bindHost);
  const server = createServer(
    { noDelay: true, keepAlive: true },
    (socket) => void serveBinaryConnection(socket, context),
  );
  const listener = await Listener.open(server, host, settings.get(thriftPort), log);
  return {
    jdbcUrls: [`jdbc:hive2://${host}:${listener.address.port}`],
    async stop() {
      listener.close();
      await sessions.close();
      await engine.close();
    },
  };
}
