import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { PasswordFile } from './password-file';

/** Hive's JDBC driver looks for this name, and stops sending credentials once it holds the cookie. */
const COOKIE_NAME = 'hive.server2.auth';
const COOKIE = /(?:^|[;,\s])hive\.server2\.auth="?([\w-]+)\.(\d+)\.([\w-]{43})/g;

/**
 * Cookies that name a user who has signed in. Their key lives as long as the process. The signature also covers
 * the hash of the user's password, where there is one, so a cookie is good only while that password is.
 */
export class SignedCookies {
  readonly #key = randomBytes(32);

  constructor(
    private readonly lifetimeMs: number,
    private readonly secure: boolean,
  ) {}

  /** The value of a `Set-Cookie` header. */
  issue(user: string, hash = ''): string {
    const claim = `${Buffer.from(user).toString('base64url')}.${Date.now() + this.lifetimeMs}`;
    const attributes = `Max-Age=${Math.floor(this.lifetimeMs / 1000)}; Path=/; HttpOnly; SameSite=Strict`;
    return `${COOKIE_NAME}=${claim}.${this.#sign(`${claim}.${hash}`)}; ${attributes}${this.secure ? '; Secure' : ''}`;
  }

  /** The user whom a `Cookie` header proves. Some clients keep every cookie that they were given, stale ones too. */
  async userOf(header: string, hashOf?: PasswordFile['hashOf']): Promise<string | undefined> {
    for (const [, name, expiry, signature] of header.matchAll(COOKIE)) {
      if (Date.now() >= Number(expiry)) continue;
      const user = Buffer.from(name, 'base64url').toString();
      const expected = this.#sign(`${name}.${expiry}.${(await hashOf?.(user)) ?? ''}`);
      if (timingSafeEqual(Buffer.from(signature), Buffer.from(expected))) return user;
    }
    return undefined;
  }

  #sign(claim: string): string {
    return createHmac('sha256', this.#key).update(claim).digest('base64url');
  }
}
