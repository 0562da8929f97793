import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';

/** Hive's JDBC driver looks for this name, and stops sending credentials once it holds the cookie. */
const COOKIE_NAME = 'hive.server2.auth';
const COOKIE = /(?:^|[;,\s])hive\.server2\.auth="?([\w-]+)\.(\d+)\.([\w-]{43})/g;

/** Cookies that name a user who has signed in. Their key lives as long as the process. */
export class SignedCookies {
  readonly #key = randomBytes(32);

  constructor(
    private readonly lifetimeMs: number,
    private readonly secure: boolean,
  ) {}

  /** The value of a `Set-Cookie` header. */
  issue(user: string): string {
    const claim = `${Buffer.from(user).toString('base64url')}.${Date.now() + this.lifetimeMs}`;
    const attributes = `Max-Age=${Math.floor(this.lifetimeMs / 1000)}; Path=/; HttpOnly; SameSite=Strict`;
    return `${COOKIE_NAME}=${claim}.${this.#sign(claim)}; ${attributes}${this.secure ? '; Secure' : ''}`;
  }

  /** The user whom a `Cookie` header proves. Some clients keep every cookie that they were given, stale ones too. */
  userOf(header: string): string | undefined {
    for (const [, name, expiry, signature] of header.matchAll(COOKIE)) {
      const isOurs = timingSafeEqual(Buffer.from(signature), Buffer.from(this.#sign(`${name}.${expiry}`)));
      if (isOurs && Date.now() < Number(expiry)) return Buffer.from(name, 'base64url').toString();
    }
    return undefined;
  }

  #sign(claim: string): string {
    return createHmac('sha256', this.#key).update(claim).digest('base64url');
  }
}
