import type { Session } from '../../engine/runtime/session';

/** One user's view of a session that all users share. Closing it leaves the session to the others. */
export function shareSession(shared: Session, user: string): Session {
  const own: Partial<Session> = { user, close: () => Promise.resolve() };
  return new Proxy(shared, { get: (_, key) => Reflect.get(Object.hasOwn(own, key) ? own : shared, key) });
}
