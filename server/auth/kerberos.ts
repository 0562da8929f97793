import path from 'node:path';
import { kerberosKeytab, kerberosPrincipal, spnegoKeytab } from '../../engine/base/settings/definitions/security';
import type { Settings } from '../../engine/base/settings/settings';
import { messageOf, requireSetting, StartupError } from '../startup-error';
import type { SecurityContext } from './gssapi';
import { Gssapi } from './gssapi';
import { SignInRefused } from './password-check';

/** RFC 4752's offer of authentication alone: no security layer, and so no buffer for one. */
const NO_SECURITY_LAYER = Buffer.of(1, 0, 0, 0);

/** Signs users in by their tickets: through SASL on a socket, and through SPNEGO over HTTP. */
export class Kerberos {
  private constructor(
    readonly principal: string,
    private readonly saslContext: () => SecurityContext,
    private readonly spnegoContext: () => SecurityContext,
  ) {}

  static async open(settings: Settings): Promise<Kerberos> {
    const principal = requireSetting(settings, kerberosPrincipal, 'KERBEROS authentication');
    const keytab = requireSetting(settings, kerberosKeytab, 'KERBEROS authentication');
    if (!principal.includes('@')) throw new StartupError(`${kerberosPrincipal.key} must end in @REALM.`);
    try {
      const gssapi = await Gssapi.load();
      const [sasl, spnego] = [keytab, settings.get(spnegoKeytab) || keytab].map((file) =>
        gssapi.acceptor(path.resolve(file)),
      );
      return new Kerberos(principal, sasl, spnego);
    } catch (error) {
      throw new StartupError(`Cannot set up KERBEROS authentication: ${messageOf(error)}`);
    }
  }

  /** SASL's GSSAPI mechanism, from the client's first token on. `ask` sends a challenge and returns the answer. */
  async signInBySasl(first: Buffer, ask: (challenge: Buffer) => Promise<Buffer>): Promise<string> {
    const context = this.saslContext();
    try {
      let challenge = refusing(() => context.step(first));
      while (context.principal === undefined) {
        const token = await ask(challenge);
        challenge = refusing(() => context.step(token));
      }
      if (challenge.length > 0) await ask(challenge);
      const choice = await ask(context.wrap(NO_SECURITY_LAYER));
      if (refusing(() => context.unwrap(choice))[0] !== NO_SECURITY_LAYER[0]) {
        throw new SignInRefused('This server offers only the SASL quality of protection "auth".');
      }
      return this.#userOf(context.principal);
    } finally {
      context.close();
    }
  }

  /** Returns the user, and the token by which the client can check the server in turn. */
  signInBySpnego(token: Buffer): { user: string; answer: Buffer } {
    const context = this.spnegoContext();
    try {
      const answer = refusing(() => context.step(token));
      if (context.principal === undefined) throw new SignInRefused('The Negotiate header holds no Kerberos ticket.');
      return { user: this.#userOf(context.principal), answer };
    } finally {
      context.close();
    }
  }

  /** Hadoop's default rule: the first part of a name in the server's own realm. Other realms' names stay whole. */
  #userOf(principal: string): string {
    const realm = this.principal.slice(this.principal.lastIndexOf('@'));
    return principal.endsWith(realm) && !principal.includes('\\') ? principal.split(/[/@]/)[0] : principal;
  }
}

function refusing(step: () => Buffer): Buffer {
  try {
    return step();
  } catch (error) {
    throw new SignInRefused(`The Kerberos ticket was refused: ${messageOf(error)}`);
  }
}
