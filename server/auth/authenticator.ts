import { authentication } from '../../engine/settings/definitions/server';
import type { Settings } from '../../engine/settings/settings';
import { StartupError } from '../startup-error';
import type { Credentials } from '../transport/sasl';

export const ANONYMOUS = 'anonymous';

/** Decides who may connect. */
export interface Authenticator {
  /** False where every client is let in, as whoever it claims to be. */
  readonly required: boolean;
  /** The user whom the credentials prove, if any. */
  signIn(credentials: Credentials): Promise<string | undefined>;
}

export async function openAuthenticator(settings: Settings): Promise<Authenticator> {
  const mode = settings.get(authentication);
  if (mode !== 'NONE' && mode !== 'NOSASL') throw new StartupError(`${mode} authentication is not supported.`);
  return { required: false, signIn: async ({ user }) => user || ANONYMOUS };
}
