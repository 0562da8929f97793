import path from 'node:path';
import type { HiveStorage } from '../../thrift-idl/generated/HiveMetastore_types';
import type { Storage } from '../catalog';
import { Parameters, toWire } from './parameters';

/** The path of a local location, and any other as it is. As in Hadoop, `%` is an ordinary character. */
export function locationOf(uri: string): string {
  const local = /^(?:file:(?:\/\/(?:localhost)?)?)?(\/(?!\/).*)$/is.exec(uri);
  return local ? path.resolve(local[1]) : uri;
}

export const uriOf = (location: string): string => (path.isAbsolute(location) ? `file:${location}` : location);

export function readStorage(stored: HiveStorage | undefined): Storage {
  return {
    location: stored?.location ? locationOf(stored.location) : undefined,
    serde: stored?.serde?.serializationLib ?? undefined,
    inputFormat: stored?.inputFormat ?? undefined,
    outputFormat: stored?.outputFormat ?? undefined,
    properties: new Map(Parameters.of(stored?.serde?.parameters)),
  };
}

/** Fields that `storage` does not cover keep their values from `stored`. */
export function writeStorage(storage: Storage, stored: HiveStorage | undefined): HiveStorage {
  return {
    bucketCount: -1,
    bucketColumns: [],
    sortColumns: [],
    parameters: {},
    ...stored,
    location: storage.location === undefined ? stored?.location : uriOf(storage.location),
    inputFormat: storage.inputFormat,
    outputFormat: storage.outputFormat,
    serde: { ...stored?.serde, serializationLib: storage.serde, parameters: toWire(storage.properties) },
  };
}
