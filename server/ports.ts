import { isIPv6 } from 'node:net';
import { hostname } from 'node:os';
import * as definitions from '../engine/base/settings/definitions/server';
import type { Activity } from './activity/activity';
import { exposureWarnings } from './auth/exposure';
import { HttpSignIn } from './auth/http-sign-in';
import type { Services } from './service/call';
import { createDispatcher } from './service/dispatch';
import { messageOf } from './startup-error';
import { binaryTransport } from './transport/binary-transport';
import { httpTransport } from './transport/http';
import type { ListenerContext, Transport } from './transport/listener';
import { Listener } from './transport/listener';
import { servedPath, thriftOverHttp } from './transport/thrift-over-http';
import type { SecureSocket } from './transport/tls';
import { webSite } from './web/web-site';

/** How many ports past its own the web page tries, so that servers can run side by side. */
const WEB_PORT_RETRIES = 100;

/** Everything that a server listens on. All of it shares one address, one TLS key and one way of signing in. */
export class Ports {
  readonly jdbcUrls: string[] = [];
  readonly warnings: string[] = [];
  webUrl?: string;
  readonly #thrift: Listener[] = [];
  #web?: Listener;
  readonly #context: ListenerContext;
  readonly #signIn: HttpSignIn;

  constructor(
    private readonly services: Services,
    private readonly activity: Activity,
    secure: SecureSocket | undefined,
  ) {
    const { engine, log, authenticator } = services;
    this.#context = { settings: engine.settings, log, secure };
    this.#signIn = new HttpSignIn(authenticator, engine.settings, log);
  }

  async open(): Promise<void> {
    const { settings } = this.#context;
    const { authenticator, engine } = this.services;
    // A client may connect before all ports are open.
    engine.hasClients = engine.isExposed = true;
    const handle = createDispatcher(this.services);
    const mode = settings.get(definitions.transportMode);
    if (mode !== 'http') {
      await this.#openThrift(
        binaryTransport(handle, authenticator, settings),
        settings.get(definitions.thriftPort),
        [],
      );
    }
    if (mode !== 'binary') {
      const options = ['transportMode=http', `httpPath=${servedPath(settings)}`];
      const advice = `This port speaks Thrift over HTTP. In a JDBC URL, add ;${options.join(';')}.`;
      const transport = httpTransport(thriftOverHttp(handle, this.#signIn, settings), advice, this.#context);
      await this.#openThrift(transport, settings.get(definitions.httpPort), options);
    }

    const { isLoopback } = this.#thrift[0];
    engine.isExposed = !isLoopback;
    if (settings.get(definitions.webEnabled)) await this.#openWeb(isLoopback && !authenticator.required);
    if (!isLoopback) this.warnings.push(...exposureWarnings(settings, authenticator.required));
  }

  close(): void {
    for (const listener of [...this.#thrift, this.#web]) listener?.close();
  }

  async #openThrift(transport: Transport, port: number, transportOptions: readonly string[]): Promise<void> {
    const listener = await new Listener(transport, this.#context).listen(port);
    const { kerberos } = this.services.authenticator;
    const options = [
      ...transportOptions,
      ...(this.#context.secure ? ['ssl=true'] : []),
      ...(kerberos ? [`principal=${kerberos.principal}`] : []),
    ];
    this.#thrift.push(listener);
    this.jdbcUrls.push(
      `jdbc:hive2://${this.#authority(listener)}${options.length > 0 ? `/;${options.join(';')}` : ''}`,
    );
  }

  /** SQL is served even where the page finds no port. */
  async #openWeb(isPrivate: boolean): Promise<void> {
    const connectionCount = (): number => this.#thrift.reduce((sum, listener) => sum + listener.connectionCount, 0);
    const site = { ...this.services, activity: this.activity, jdbcUrls: this.jdbcUrls, isPrivate, connectionCount };
    const advice = `This port serves the web page. SQL is at ${this.jdbcUrls[0]}.`;
    const listener = new Listener(httpTransport(webSite(site, this.#signIn), advice, this.#context), this.#context);
    try {
      this.#web = await listener.listen(this.#context.settings.get(definitions.webPort), WEB_PORT_RETRIES);
      this.webUrl = `${this.#context.secure ? 'https' : 'http'}://${this.#authority(listener)}`;
    } catch (error) {
      this.warnings.push(`There is no web page. ${messageOf(error)}`);
    }
  }

  #authority({ address: { address, port } }: Listener): string {
    const isEveryInterface = address === '0.0.0.0' || address === '::';
    const host = isEveryInterface ? hostname() : this.#context.settings.get(definitions.bindHost) || 'localhost';
    return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
  }
}
