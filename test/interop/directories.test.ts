import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { valueOf } from '../support/server-checks';
import { TestServer, useServer } from '../support/test-server';
import { beeline } from './support/beeline';
import { attempt, INSTALL_TIMEOUT_MS, sparkHome } from './support/peers';
import type { Kdc, Service } from './support/services';
import { freePort, LDAP_BASE, REALM, startKdc, startLdap } from './support/services';

const WHO = 'SELECT current_user() AS who';
const folder = makeTemporaryFolder();
beforeAll(sparkHome, INSTALL_TIMEOUT_MS);
afterAll(() => removeFolder(folder));

describe('LDAP', () => {
  let ldap: Service & { url: string };
  let deadUrl: string;
  beforeAll(async () => {
    ldap = await startLdap(folder, ['ada', 'lovelace, ada'], ['bob']);
    deadUrl = `ldap://127.0.0.1:${await freePort()}`;
  }, INSTALL_TIMEOUT_MS);
  afterAll(() => ldap?.stop());
  const server = useServer(() => ({
    settings: {
      'hive.server2.transport.mode': 'all',
      'hive.server2.authentication': 'LDAP',
      'hive.server2.authentication.ldap.url': `${deadUrl} ${ldap.url}`,
      'hive.server2.authentication.ldap.baseDN': LDAP_BASE,
      'hive.server2.authentication.ldap.groupFilter': 'keepers',
    },
  }));

  test.each([0, 1])('beeline signs in at URL %i, past a directory that is down', async (index) => {
    const finished = await beeline(server().jdbcUrls[index], [WHO], { user: 'ada', password: 'ada-pw' });
    expect(finished).toMatchObject({ stdout: expect.stringContaining('who\nada\n') });
  });

  test('beeline shows why a wrong password is refused', async () => {
    const { stderr } = await beeline(server().jdbcUrls[0], [WHO], { user: 'ada', password: 'guess' });
    expect(stderr).toContain('The user name or the password is wrong');
  });

  test('a comma in a name is part of the name', async () => {
    expect(await valueOf(await server().connect({ user: 'lovelace, ada', password: 'lovelace, ada-pw' }), WHO)).toBe(
      'lovelace, ada',
    );
  });

  test.each([
    ['an empty password', 'ada', ''],
    ['a user outside the group', 'bob', 'bob-pw'],
    ['an unknown user', 'eve', 'eve-pw'],
  ])('%s is refused', async (_name, user, password) => {
    await expect(server().connect({ user, password })).rejects.toThrow('password is wrong');
  });

  test('with every directory down, nobody is let in', async () => {
    await ldap.stop();
    await expect(server().connect({ user: 'ada', password: 'ada-pw' })).rejects.toThrow('could not be checked');
  });
});

describe('Kerberos', () => {
  let kdc: Kdc;
  beforeAll(async () => {
    kdc = await startKdc(folder, 'ada');
    const hadoop = '<property><name>hadoop.security.authentication</name><value>kerberos</value></property>';
    writeFileSync(path.join(folder, 'core-site.xml'), `<configuration>${hadoop}</configuration>`);
  }, INSTALL_TIMEOUT_MS);
  afterAll(() => kdc?.stop());
  const settings = (keytab: string): Record<string, string> => ({
    'hive.server2.transport.mode': 'all',
    'hive.server2.authentication': 'KERBEROS',
    'hive.server2.authentication.kerberos.principal': `hive/localhost@${REALM}`,
    'hive.server2.authentication.kerberos.keytab': keytab,
  });
  const server = useServer(() => ({ settings: settings(kdc.keytab), environment: kdc.env }));

  test.each([0, 1])('beeline signs in by its ticket at URL %i', async (index) => {
    const options = {
      javaOptions: [`-Djava.security.krb5.conf=${kdc.config}`],
      env: { ...kdc.env, HADOOP_CONF_DIR: folder },
    };
    expect(await beeline(server().jdbcUrls[index], [WHO], options)).toMatchObject({
      stdout: expect.stringContaining('who\nada\n'),
    });
  });

  test('the web page takes SPNEGO', async () => {
    const args = [
      '--silent',
      '--fail',
      '--noproxy',
      '*',
      '--negotiate',
      '--user',
      ':',
      `${server().webUrl}/api/status`,
    ];
    expect(await attempt('curl', args, { env: kdc.env })).toMatchObject({ stdout: expect.stringContaining('"pools"') });
  });

  test('passwords and tokens that are no tickets are refused', async () => {
    await expect(server().connect({ user: 'ada', password: 'ada-pw' })).rejects.toThrow('GSSAPI');
    await expect(server().connect({ user: 'ada', password: 'ada-pw', transport: 'http' })).rejects.toThrow('HTTP 401');
    const response = await fetch(server().webUrl, { headers: { Authorization: 'Negotiate AAAA' } });
    expect([response.status, await response.text()]).toEqual([401, expect.stringContaining('ticket was refused')]);
  });

  test('a missing keytab stops the start', async () => {
    const options = { settings: settings(path.join(folder, 'absent.keytab')), environment: kdc.env };
    await expect(TestServer.start(options)).rejects.toThrow('absent.keytab');
  });
});
