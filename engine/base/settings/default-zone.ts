import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { findTimeZone } from '../types/datetime/time-zone';

const KEY = 'skep.defaultZone';

const systemZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
let zone = (getEnvironmentData(KEY) as string | undefined) ?? (findTimeZone(systemZone) ? systemZone : 'UTC');

/** What the JVM's zone is to Spark: that of a new session, and that of file formats which know no session. */
export const defaultZone = (): string => zone;

/** For this thread, and for those that start later. */
export function setDefaultZone(id: string): void {
  zone = id;
  setEnvironmentData(KEY, id);
}
