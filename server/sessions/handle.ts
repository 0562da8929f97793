import { randomUUID, timingSafeEqual } from 'node:crypto';
import type { THandleIdentifier } from '../../thrift-idl/generated/TCLIService_types';

const randomId = (): Buffer => Buffer.from(randomUUID().replaceAll('-', ''), 'hex');

/** Names a session or an operation. The id may be shown; only the client that opened it knows the secret. */
export class Handle implements THandleIdentifier {
  readonly guid = randomId();
  readonly secret = randomId();
  readonly id = idOf(this);

  isProvedBy({ secret }: THandleIdentifier): boolean {
    return secret.length === this.secret.length && timingSafeEqual(secret, this.secret);
  }
}

export function idOf({ guid }: Pick<THandleIdentifier, 'guid'>): string {
  return guid.toString('hex');
}
