import type { ClientOptions } from './client';
import { readTrustStore } from './trust-store';

const DEFAULT_PORT = 10_000;
const HIVE_URL =
  /^jdbc:hive2:\/\/(\[[^\]]+\]|[^\s:/;?#,]+)(?::(\d+))?(?:\/([^;?#]*))?(;[^?#]*)?(?:\?([^#]*))?(?:#(.*))?$/s;

/** What Hive's driver can do and this client cannot, by the parameter that asks for it. */
const UNSUPPORTED = new Map([
  ['principal', 'Kerberos'],
  ['serviceDiscoveryMode', 'finding a server through ZooKeeper'],
  ['twoWay', 'a client certificate'],
]);

export const withoutPasswords = (url: string): string => url.replace(/(password=)[^;?#\s]*/gi, '$1***');

/** Reads `jdbc:hive2://host:port/database;parameters?settings#variables`, as Hive's driver does. */
export async function parseHiveUrl(url: string): Promise<ClientOptions> {
  const parts = HIVE_URL.exec(url);
  if (!parts || Number(parts[2]) > 65_535) {
    throw new Error(`${withoutPasswords(url)} is not of the form jdbc:hive2://host:port/database.`);
  }
  const [, host, port, database, ...lists] = parts;
  const [parameters, settings, variables] = lists.map(parseList);
  for (const [name, feature] of UNSUPPORTED) {
    if (parameters.has(name)) throw new Error(`This client does not support ${feature}. Hive's own beeline does.`);
  }
  // Hive 0.13 took these two as settings.
  const parameterOrSetting = (name: string, key: string): string | undefined => {
    const value = parameters.get(name) ?? settings.get(key);
    settings.delete(key);
    return value;
  };
  const mode = parameterOrSetting('transportMode', 'hive.server2.transport.mode');
  const httpPath = parameterOrSetting('httpPath', 'hive.server2.thrift.http.path')?.replace(/^\//, '');
  const socketTransport = parameters.get('auth')?.toLowerCase() === 'nosasl' ? 'nosasl' : 'sasl';
  const proxyUser = parameters.get('hive.server2.proxy.user');
  return {
    host: host.replace(/^\[|\]$/g, ''),
    port: port ? Number(port) : DEFAULT_PORT,
    user: parameters.get('user'),
    password: parameters.get('password'),
    transport: mode?.toLowerCase() === 'http' ? 'http' : socketTransport,
    httpPath,
    tls: parameters.get('ssl')?.toLowerCase() === 'true' ? { ca: await trustedBy(parameters) } : undefined,
    configuration: {
      ...sessionConfiguration(settings, variables),
      ...(proxyUser === undefined ? {} : { 'hive.server2.proxy.user': proxyUser }),
      'use:database': database || 'default',
    },
  };
}

type Pairs = Iterable<readonly [string, string]>;

/** Settings and variables as OpenSession takes them. */
export function sessionConfiguration(settings: Pairs, variables: Pairs): Record<string, string> {
  return Object.fromEntries([
    ...[...settings].map(([key, value]) => [`set:hiveconf:${key}`, value]),
    ...[...variables].map(([name, value]) => [`set:hivevar:${name}`, value]),
  ]);
}

function parseList(text: string | undefined): Map<string, string> {
  const pairs = [...(text ?? '').matchAll(/([^;=]+)=([^;]*)/g)];
  return new Map(pairs.map(([, key, value]) => [key, decoded(value)]));
}

function decoded(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

async function trustedBy(parameters: ReadonlyMap<string, string>): Promise<string[] | undefined> {
  const file = parameters.get('sslTrustStore');
  return file === undefined ? undefined : readTrustStore(file, parameters.get('trustStorePassword') ?? '');
}
