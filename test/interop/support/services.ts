// A real Hive metastore, OpenLDAP and MIT KDC, each in a folder of the test's.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { connect, createServer } from 'node:net';
import path from 'node:path';
import { eventually } from '../../support/server-checks';
import { debianPackages, mavenArtifacts, mavenProgram, run, sparkHome } from './peers';

/** A JVM on a busy machine needs much of it. */
const START_TIMEOUT_MS = 300_000;

export interface Service {
  stop(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function startService(command: string, args: string[], port: number, env = {}): Promise<Service> {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: 'ignore' });
  await eventually(async () => {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    socket.destroy();
  }, START_TIMEOUT_MS).catch((error: unknown) => {
    child.kill();
    throw error;
  });
  return {
    async stop() {
      if (child.kill()) await once(child, 'exit');
    },
  };
}

/** The class path and main class of Hive's metastore. Hive 2.3 comes with Spark, whose Hadoop serves the others too. */
async function metastoreProgram(version: string | undefined): Promise<string[]> {
  const jars = path.join(await sparkHome(), 'jars');
  const main = 'org.apache.hadoop.hive.metastore.HiveMetaStore';
  if (!version) return [path.join(jars, '*'), main];
  const name = version.startsWith('3.') ? 'hive-standalone-metastore' : 'hive-standalone-metastore-server';
  const own = await mavenProgram(`org.apache.hive:${name}:${version}`, ['org.apache.hadoop', 'jdk.tools']);
  const borrowed = readdirSync(jars).filter((jar) => /^(hadoop-client|commons-(logging|lang|cli|io|coll))/.test(jar));
  const hdfs = await mavenArtifacts('org.apache.hadoop:hadoop-hdfs:3.3.4');
  return [[own, ...borrowed.map((jar) => path.join(jars, jar)), hdfs].join(path.delimiter), main];
}

/** A metastore on Derby in memory: Hive 2.3, or `HIVE_METASTORE_VERSION`. Before 4.0 it listens on every interface. */
export async function startHiveMetastore(folder: string): Promise<Service & { port: number }> {
  const [program, port] = [await metastoreProgram(process.env.HIVE_METASTORE_VERSION), await freePort()];
  const properties = Object.entries({
    'javax.jdo.option.ConnectionURL': 'jdbc:derby:memory:metastore;create=true',
    'derby.stream.error.file': path.join(folder, 'derby.log'),
    'datanucleus.schema.autoCreateAll': true,
    'hive.metastore.schema.verification': false,
    'hive.metastore.warehouse.dir': path.join(folder, 'warehouse'),
    'hive.async.log.enabled': false,
    'metastore.thrift.bind.host': '127.0.0.1',
    // The defaults of these are classes of the rest of Hive.
    'metastore.expression.proxy': 'org.apache.hadoop.hive.metastore.DefaultPartitionExpressionProxy',
    'metastore.task.threads.always': 'org.apache.hadoop.hive.metastore.events.EventCleanerTask',
  }).map(([key, value]) => `-D${key}=${value}`);
  const java = ['-Xmx512m', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', ...properties, '-cp', ...program];
  return { port, ...(await startService('java', [...java, '-p', String(port)], port, { LC_ALL: 'C.UTF-8' })) };
}

/** Spark's own Thrift server, on one core and in UTC. */
export async function startSparkThriftServer(
  folder: string,
  settings: Record<string, string>,
): Promise<Service & { port: number }> {
  const [home, port] = [await sparkHome(), await freePort()];
  const options = Object.entries({
    'spark.master': 'local[1]',
    'spark.ui.enabled': false,
    'spark.local.dir': folder,
    'spark.driver.extraJavaOptions': '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC',
    'spark.sql.shuffle.partitions': 1,
    'spark.sql.warehouse.dir': path.join(folder, 'warehouse'),
    'spark.hadoop.hive.server2.thrift.port': port,
    'spark.hadoop.hive.server2.thrift.bind.host': '127.0.0.1',
    ...settings,
  }).flatMap((pair) => ['--conf', pair.join('=')]);
  const main = ['--class', 'org.apache.spark.sql.hive.thriftserver.HiveThriftServer2', 'spark-internal'];
  const spark = { SPARK_HOME: home, SPARK_LOCAL_IP: '127.0.0.1', SPARK_SCALA_VERSION: '2.12', SPARK_CONF_DIR: folder };
  const env = { ...spark, TZ: 'UTC', LC_ALL: 'C.UTF-8' };
  return { port, ...(await startService(path.join(home, 'bin', 'spark-submit'), [...options, ...main], port, env)) };
}

export const LDAP_BASE = 'dc=apiary,dc=test';

/** Each user's password is their name and `-pw`. The keepers are a group. */
export async function startLdap(
  folder: string,
  keepers: string[],
  others: string[],
): Promise<Service & { url: string }> {
  await debianPackages('slapd');
  const [data, config, port] = [path.join(folder, 'ldap'), path.join(folder, 'slapd.conf'), await freePort()];
  mkdirSync(data);
  const schemas = ['core', 'cosine', 'inetorgperson'].map((name) => `include /etc/ldap/schema/${name}.schema`);
  // `bind_anon_dn` is how Active Directory behaves: a name with an empty password binds.
  const directives = ['modulepath /usr/lib/ldap', 'moduleload back_mdb', 'allow bind_anon_dn', 'database mdb'];
  writeFileSync(config, [...schemas, ...directives, `suffix "${LDAP_BASE}"`, `directory ${data}`].join('\n'));
  const dn = (user: string): string => `uid=${user.replaceAll(',', '\\,')},${LDAP_BASE}`;
  const entries = [
    `dn: ${LDAP_BASE}\nobjectClass: domain\ndc: apiary`,
    ...[...keepers, ...others].map(
      (user) => `dn: ${dn(user)}\nobjectClass: inetOrgPerson\nuid: ${user}\ncn: x\nsn: x\nuserPassword: ${user}-pw`,
    ),
    `dn: cn=keepers,${LDAP_BASE}\nobjectClass: groupOfNames\ncn: keepers\n${keepers.map((user) => `member: ${dn(user)}`).join('\n')}`,
  ];
  await run('/usr/sbin/slapadd', ['-f', config], { input: `${entries.join('\n\n')}\n` });
  const url = `ldap://127.0.0.1:${port}`;
  return { url, ...(await startService('/usr/sbin/slapd', ['-d', '0', '-f', config, '-h', url], port)) };
}

export const REALM = 'APIARY.TEST';

export interface Kdc extends Service {
  readonly config: string;
  /** It holds the keys of hive/localhost and HTTP/localhost. */
  readonly keytab: string;
  /** Points Kerberos at this realm, and at a ticket cache in which the user has signed in. */
  readonly env: Record<string, string>;
}

export async function startKdc(folder: string, user: string): Promise<Kdc> {
  await debianPackages('krb5-kdc', 'krb5-admin-server', 'krb5-user');
  const [config, keytab, port] = [path.join(folder, 'krb5.conf'), path.join(folder, 'server.keytab'), await freePort()];
  const address = `127.0.0.1:${port}`;
  const sections = {
    libdefaults: [
      `default_realm = ${REALM}`,
      'dns_lookup_kdc = false',
      'dns_lookup_realm = false',
      'dns_canonicalize_hostname = false',
      'udp_preference_limit = 1',
    ],
    kdcdefaults: [`kdc_listen = ${address}`, `kdc_tcp_listen = ${address}`],
    realms: [
      `${REALM} = {`,
      `kdc = ${address}`,
      `database_name = ${folder}/principals`,
      `key_stash_file = ${folder}/stash`,
      '}',
    ],
  };
  writeFileSync(
    config,
    Object.entries(sections)
      .map(([name, lines]) => `[${name}]\n${lines.join('\n')}\n`)
      .join(''),
  );
  const env = {
    KRB5_CONFIG: config,
    KRB5_KDC_PROFILE: config,
    KRB5CCNAME: `FILE:${folder}/tickets`,
    KRB5RCACHEDIR: folder,
  };

  await run('/usr/sbin/kdb5_util', ['create', '-s', '-P', 'master-pw'], { env });
  const services = ['hive/localhost', 'HTTP/localhost'];
  const commands = [
    `addprinc -pw ${user}-pw ${user}`,
    ...services.map((name) => `addprinc -randkey ${name}`),
    `ktadd -k ${keytab} ${services.join(' ')}`,
  ];
  await run('/usr/sbin/kadmin.local', [], { env, input: `${commands.join('\n')}\n` });
  const service = await startService('/usr/sbin/krb5kdc', ['-n'], port, env);
  await run('kinit', [user], { env, input: `${user}-pw\n` });
  return { ...service, config, keytab, env };
}
