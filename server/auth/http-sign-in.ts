import { createHmac, randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { cookieLifetime, cookiesEnabled, tlsEnabled } from '../../engine/base/settings/definitions/security';
import type { Settings } from '../../engine/base/settings/settings';
import type { Log } from '../logging/log';
import { HttpError } from '../transport/http';
import type { Authenticator } from './authenticator';
import { ANONYMOUS } from './authenticator';
import { SignInRefused } from './password-check';
import { SignedCookies } from './signed-cookies';

/** PyHive's HTTP client, in the release of Thrift that impyla pins, throws on any response that sets a cookie. */
const FAILS_ON_COOKIES = /^Python\/THttpClient/;

/** How long a sign-in is trusted when only a new one can show that the user still exists, as with LDAP. */
const REMEMBER_MS = 60_000;

/** Finds out who sent an HTTP request: by its cookie, or else by Basic or Negotiate credentials. */
export class HttpSignIn {
  readonly #cookies?: SignedCookies;
  readonly #salt = randomBytes(16);
  readonly #remembered = new Map<string, string>();
  /** When each user last signed in. */
  readonly #signedInMs = new Map<string, number>();

  constructor(
    private readonly authenticator: Authenticator,
    settings: Settings,
    private readonly log: Log,
  ) {
    if (settings.get(cookiesEnabled)) {
      this.#cookies = new SignedCookies(settings.get(cookieLifetime), settings.get(tlsEnabled));
    }
  }

  /** Throws a 401 where that is nobody. Sets the headers that the response needs. */
  async userOf(request: IncomingMessage, response: ServerResponse): Promise<string> {
    const { authorization = '', cookie = '' } = request.headers;
    // Hive's JDBC driver puts a colon after Negotiate.
    const [, scheme = '', encoded = ''] = /^(\w+)[ :]+(\S+)/.exec(authorization) ?? [];
    const token = Buffer.from(encoded, 'base64');
    const [, name, password] = (/^basic$/i.test(scheme) && /^([^:]*):(.*)$/s.exec(token.toString())) || [];

    const { kerberos, required, hashOf } = this.authenticator;
    const known = await this.#cookies?.userOf(cookie, hashOf);
    if (known !== undefined && (name === undefined || name === known) && this.#isStillUser(known)) return known;

    // The hash is read first, so that a password change during the check invalidates the cookie.
    const hash = name === undefined ? undefined : await hashOf?.(name);
    const address = request.socket.remoteAddress ?? 'unknown';
    try {
      let user: string;
      if (name !== undefined && FAILS_ON_COOKIES.test(request.headers['user-agent'] ?? '')) {
        return await this.#signInRepeatedly(name, password, hash, address);
      } else if (name !== undefined) {
        user = await this.authenticator.signIn(name, password, address);
      } else if (kerberos && /^negotiate$/i.test(scheme)) {
        const accepted = kerberos.signInBySpnego(token);
        response.setHeader('WWW-Authenticate', `Negotiate ${accepted.answer.toString('base64')}`);
        user = accepted.user;
      } else if (required || (!authorization && cookie.includes('hive.server2.auth'))) {
        // After a 401, a client whose cookie has gone stale sends its credentials again.
        throw new SignInRefused('Sign in first.');
      } else {
        return ANONYMOUS;
      }
      if (required) this.#signedInMs.set(user, Date.now());
      if (this.#cookies && user !== known) response.setHeader('Set-Cookie', this.#cookies.issue(user, hash));
      return user;
    } catch (error) {
      if (!(error instanceof SignInRefused)) throw error;
      if (authorization) this.log.warn(`Refused a request from ${address}: ${error.message}`);
      response.setHeader('WWW-Authenticate', kerberos ? 'Negotiate' : 'Basic realm="Skep", charset="UTF-8"');
      throw new HttpError(401, error.message);
    }
  }

  /** With a password file, the cookie's signature has proved this already. Otherwise a sign-in lasts a minute. */
  #isStillUser(user: string): boolean {
    const { required, hashOf } = this.authenticator;
    return !required || hashOf !== undefined || Date.now() - (this.#signedInMs.get(user) ?? 0) < REMEMBER_MS;
  }

  /** Caches the sign-in of a client that sends its password with every request, to save a hash or an LDAP bind. */
  async #signInRepeatedly(name: string, password: string, hash: string | undefined, address: string): Promise<string> {
    const key = createHmac('sha256', this.#salt).update(`${hash}:${name}:${password}`).digest('hex');
    const remembered = this.#remembered.get(key);
    if (remembered !== undefined) return remembered;
    const user = await this.authenticator.signIn(name, password, address);
    this.#remembered.set(key, user);
    setTimeout(() => this.#remembered.delete(key), REMEMBER_MS).unref();
    return user;
  }
}
