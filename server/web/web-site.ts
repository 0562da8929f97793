import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { administrators } from '../../engine/base/settings/definitions/security';
import { bindHost } from '../../engine/base/settings/definitions/server';
import type { HttpSignIn } from '../auth/http-sign-in';
import type { HttpHandler } from '../transport/http';
import { HttpError, pathOf, respond } from '../transport/http';
import page from './page/index.html';
import script from './page/page.browser.js';
import style from './page/page.css';
import type { Site, Viewer } from './views';
import { cancelStatement, planView, settingsView, statusView, tablesView } from './views';

const FILES = new Map([
  ['/', ['text/html; charset=utf-8', page]],
  ['/page.css', ['text/css; charset=utf-8', style]],
  ['/page.js', ['text/javascript; charset=utf-8', script]],
]);

/** By method and path, in which `:id` stands for a statement's. */
const API = new Map<string, (site: Site, viewer: Viewer, id: string) => unknown>([
  ['GET /api/status', statusView],
  ['GET /api/tables', tablesView],
  ['GET /api/settings', settingsView],
  ['GET /api/statements/:id/plan', planView],
  ['POST /api/statements/:id/cancel', cancelStatement],
]);

const HEADERS = new Map([
  ['Content-Security-Policy', "default-src 'self'; img-src data:; frame-ancestors 'none'"],
  ['X-Content-Type-Options', 'nosniff'],
  ['Cache-Control', 'no-store'],
]);

/** The web page, its data, /metrics and /healthz. All but the last take the same sign-in as SQL does. */
export function webSite(site: Site, signIn: HttpSignIn): HttpHandler {
  const { engine, authenticator, activity, sessions, scheduler } = site;
  const admins = engine.settings.get(administrators);

  return async (request, response) => {
    const path = pathOf(request);
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    if (path === '/healthz') {
      // It fails where the metastore does not answer.
      // eslint-disable-next-line no-restricted-properties -- Nobody is shown the names.
      await engine.catalog.listDatabases();
      return respond(response, 200, 'text/plain', 'ok\n');
    }
    refuseOtherSites(request, site);
    const user = await signIn.userOf(request, response);

    const [type, text] = FILES.get(path) ?? [];
    if (type) return respond(response, 200, type, text);
    if (path === '/metrics') {
      const counts = { sessions: sessions.sessions.size, operations: sessions.operations.size };
      const metrics = await activity.metrics.scrape({
        ...counts,
        connections: site.connectionCount(),
        pools: scheduler.pools,
      });
      return respond(response, 200, metrics.contentType, metrics.text);
    }

    const [id = ''] = /[\da-f]{32}/.exec(path) ?? [];
    const view = API.get(`${request.method} ${id ? path.replace(id, ':id') : path}`);
    if (!view) throw new HttpError(404, 'There is no such page.');
    const seesAll = !authenticator.required || admins.includes(user) || admins.includes('*');
    const body = await view(site, { user, sees: (owner) => seesAll || owner === user }, id);
    respond(response, 200, 'application/json', JSON.stringify(body));
  };
}

/** A page from elsewhere must not reach this one through its visitor's browser: not directly, nor by a rebound name. */
function refuseOtherSites({ headers: { host = '', origin } }: IncomingMessage, site: Site): void {
  if (origin !== undefined && origin.replace(/^https?:\/\//, '') !== host) {
    throw new HttpError(403, 'Requests from other sites are refused.');
  }
  const name = host.replace(/:\d+$|[[\]]/g, '').toLowerCase();
  const ownNames = ['localhost', hostname().toLowerCase(), site.engine.settings.get(bindHost).toLowerCase()];
  if (site.isPrivate && !isIP(name) && !ownNames.includes(name))
    throw new HttpError(403, `This server is not ${name}.`);
}
