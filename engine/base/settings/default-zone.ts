import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { findTimeZone } from '../types/datetime/time-zone';

const KEY = 'skep.defaultZone';

const systemZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
let zone = (getEnvironmentData(KEY) as string | undefined) ?? (findTimeZone(systemZone) ? systemZone : 'UTC');

/**
 * The counterpart of the JVM's zone in Spark. New sessions use it, and so do formats that ignore the session's zone.
 */
export const defaultZone = (): string => zone;

/** For this thread, and for those that start later. */
export function setDefaultZone(id: string): void {
  zone = id;
  setEnvironmentData(KEY, id);
}
