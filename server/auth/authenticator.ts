import { authentication } from '../../engine/base/settings/definitions/security';
import type { Settings } from '../../engine/base/settings/settings';
import type { Log } from '../logging/log';
import { messageOf } from '../startup-error';
import { openCustomCheck } from './custom-module';
import { FailedSignIns } from './failed-sign-ins';
import { Kerberos } from './kerberos';
import { openLdapCheck } from './ldap';
import type { PasswordCheck } from './password-check';
import { SignInRefused } from './password-check';
import { openPasswordFile } from './password-file';

export const ANONYMOUS = 'anonymous';

/** Decides who may connect, on every port. */
export interface Authenticator {
  /** False where every client is let in, as whoever it claims to be. */
  readonly required: boolean;
  /** Present where users sign in with a ticket, and never with a password. */
  readonly kerberos?: Kerberos;
  /** Present where a user's stored password can be looked up, which tells whether it has changed or gone. */
  readonly hashOf?: (user: string) => Promise<string | undefined>;
  /** Resolves to the user's name, or rejects with `SignInRefused`. */
  signIn(user: string, password: string, address: string): Promise<string>;
}

export async function openAuthenticator(settings: Settings, log: Log): Promise<Authenticator> {
  switch (settings.get(authentication)) {
    case 'NONE':
    case 'NOSASL':
      return { required: false, signIn: async (user) => user || ANONYMOUS };
    case 'FILE': {
      const { check, hashOf } = await openPasswordFile(settings);
      return { ...byPassword(check, settings, log), hashOf };
    }
    case 'LDAP':
      return byPassword(openLdapCheck(settings), settings, log);
    case 'CUSTOM':
      return byPassword(openCustomCheck(settings), settings, log);
    case 'KERBEROS':
      return {
        required: true,
        kerberos: await Kerberos.open(settings),
        signIn: () => Promise.reject(new SignInRefused('This server takes Kerberos tickets, not passwords.')),
      };
  }
}

function byPassword(check: PasswordCheck, settings: Settings, log: Log): Authenticator {
  const failures = new FailedSignIns(settings);
  return {
    required: true,
    async signIn(user, password, address) {
      // An LDAP server treats a bind with an empty password as anonymous, and accepts it.
      const isWellFormed = password !== '' && !password.includes('\0') && /^(?!\s)\P{Cc}+(?<!\s)$/u.test(user);
      const isRight = await failures.guard(
        user,
        address,
        async () =>
          isWellFormed &&
          check(user, password).catch((error) => {
            log.warn(`Cannot check the password of ${user}: ${messageOf(error).replaceAll(password, '***')}`);
            throw new SignInRefused("The password could not be checked. The server's log says why.");
          }),
      );
      if (!isRight) throw new SignInRefused(`The user name or the password is wrong for ${JSON.stringify(user)}.`);
      return user;
    },
  };
}
