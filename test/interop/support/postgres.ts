// A real PostgreSQL and PgBouncer, on loopback and in a folder of the test's.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Client } from 'pg';
import { makeCertificate } from '../../support/certificates';
import { eventually } from '../../support/server-checks';
import { debianPackages } from './peers';
import type { Service } from './services';
import { freePort, startService } from './services';

const PROGRAMS = '/usr/lib/postgresql';

export const POSTGRES_LOGIN = { user: 'keeper', password: 'h0ney&wax' };

export interface Postgres extends Service {
  readonly port: number;
  readonly certificate: string;
  /** A connection of the test's own. */
  readonly client: Client;
}

export async function startPostgres(folder: string): Promise<Postgres> {
  await debianPackages('postgresql');
  const program = (name: string): string => path.join(PROGRAMS, readdirSync(PROGRAMS).sort().at(-1) ?? '', 'bin', name);
  const [data, passwordFile, port] = [path.join(folder, 'data'), path.join(folder, 'password'), await freePort()];
  const { certificate, key } = makeCertificate(folder);
  writeFileSync(passwordFile, POSTGRES_LOGIN.password);

  // PostgreSQL does not run as root.
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'postgres']));
  const owner = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
  if (owner) for (const file of [folder, key, passwordFile]) chownSync(file, owner.uid, owner.gid);
  const options = { ...owner, cwd: folder, stdio: 'ignore' } as const;

  const login = ['-U', POSTGRES_LOGIN.user, '--pwfile', passwordFile, '-A', 'scram-sha-256'];
  execFileSync(program('initdb'), ['-D', data, '--no-sync', '-E', 'UTF8', '--locale', 'C', ...login], options);
  const settings = {
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    fsync: 'off',
    ssl: 'on',
    ssl_cert_file: certificate,
    ssl_key_file: key,
  };
  const server = spawn(
    program('postgres'),
    ['-D', data, ...Object.entries(settings).map((pair) => `--${pair.join('=')}`)],
    options,
  );

  const connect = (): Client => new Client({ ...POSTGRES_LOGIN, host: '127.0.0.1', port, database: 'postgres' });
  let client = connect();
  await eventually(() => (client = connect()).connect());
  return {
    ...{ port, certificate, client },
    async stop() {
      await client.end();
      if (server.kill('SIGINT')) await once(server, 'exit');
    },
  };
}

/** PgBouncer in transaction mode. Its database `poolN` is PostgreSQL's through at most N connections. */
export async function startPgBouncer(folder: string, postgres: Postgres): Promise<Service & { port: number }> {
  await debianPackages('pgbouncer');
  const [config, users, port] = [path.join(folder, 'pgbouncer.ini'), path.join(folder, 'users'), await freePort()];
  writeFileSync(users, `"${POSTGRES_LOGIN.user}" "${POSTGRES_LOGIN.password}"\n`);
  const lines = [
    '[databases]',
    ...[1, 2].map((size) => `pool${size} = host=127.0.0.1 port=${postgres.port} dbname=postgres pool_size=${size}`),
    '[pgbouncer]',
    'pool_mode = transaction',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = scram-sha-256',
    `auth_file = ${users}`,
    // It does not run as root either.
    ...(process.getuid?.() === 0 ? ['user = postgres'] : []),
  ];
  writeFileSync(config, `${lines.join('\n')}\n`);
  return { port, ...(await startService('/usr/sbin/pgbouncer', [config], port)) };
}
