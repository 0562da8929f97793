import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import path from 'node:path';
import { Client } from '../../cli/client/client';
import { RemoteOperation } from '../../cli/client/remote-operation';
import { Settings } from '../../engine/base/settings/settings';
import { exposureWarnings } from '../../server/auth/exposure';
import { HttpSignIn } from '../../server/auth/http-sign-in';
import { SignedCookies } from '../../server/auth/signed-cookies';
import { Log } from '../../server/logging/log';
import { KEY_STORE_PASSWORD, makeCertificate } from '../support/certificates';
import { makeTemporaryFolder, removeFolder, ROOT } from '../support/folders';
import { ENDLESS, eventually, valueOf } from '../support/server-checks';
import { TestServer, useServer } from '../support/test-server';

const folder = makeTemporaryFolder();
afterAll(() => removeFolder(folder));

const basic = (user: string, password: string): string =>
  `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;

describe('a password file', () => {
  const file = path.join(folder, 'users');
  const passwd = (args: string[], input = ''): Buffer =>
    execFileSync(path.join(ROOT, 'bin', 'skep-passwd'), args, { input });
  const login = (user: string): { user: string; password: string } => ({ user, password: `${user}: pässword` });
  const server = useServer(() => {
    for (const user of ['ada', 'bob', 'hue']) passwd([file, user], `${login(user).password}\n`);
    return {
      settings: {
        'hive.server2.transport.mode': 'all',
        'hive.server2.authentication': 'FILE',
        'skep.authentication.passwordFile': file,
        'hadoop.proxyuser.hue.users': 'ada',
        'hadoop.proxyuser.hue.hosts': '127.0.0.0/8',
        'hadoop.proxyuser.bob.users': '*',
        'hadoop.proxyuser.bob.hosts': '127.0.0.9',
        'spark.admin.acls': 'hue',
        'skep.limits.failedSignIns': '6',
      },
    };
  });
  const get = (where: string, user?: string, method = 'GET'): Promise<Response> =>
    fetch(server().webUrl + where, {
      method,
      headers: user ? { Authorization: basic(user, login(user).password) } : {},
    });

  test('holds hashes, for its owner alone', () => {
    expect(readFileSync(file, 'utf8')).not.toContain('pässword');
    expect(statSync(file).mode & 0o777).toBe(0o600);
  });

  describe.each(['sasl', 'http'] as const)('over %s', (transport) => {
    test('lets in the right password only', async () => {
      expect(await valueOf(await server().connect({ ...login('ada'), transport }), 'SELECT current_user()')).toBe(
        'ada',
      );
      for (const [user, password] of [
        ['ada', 'guess'],
        ['ada', ''],
        ['eve', 'guess'],
        ['', ''],
      ]) {
        await expect(server().connect({ user, password, transport })).rejects.toThrow('password is wrong');
      }
    });

    test("refuses another user's handles", async () => {
      const [ada, bob] = [await server().connect(login('ada')), await server().connect({ ...login('bob'), transport })];
      const { operationHandle } = await ada.execute('SELECT 1');
      await expect(new Client(bob.connection, ada.sessionHandle).query('SELECT 1')).rejects.toThrow(
        'Invalid SessionHandle',
      );
      await expect(new RemoteOperation(bob.connection, operationHandle).fetch()).rejects.toThrow(
        'Invalid OperationHandle',
      );
    });
  });

  test('wrong passwords count together on both transports', async () => {
    const guess = (transport: 'sasl' | 'http'): Promise<Client> =>
      server().connect({ user: 'mallory', password: 'guess', transport });
    for (let count = 0; count < 6; count++)
      await expect(guess(count % 2 ? 'sasl' : 'http')).rejects.toThrow('password is wrong');
    for (const transport of ['sasl', 'http'] as const)
      await expect(guess(transport)).rejects.toThrow('skep.limits.failedSignIns');
    await server().connect(login('bob'));
  });

  test('a client cannot skip SASL, nor name itself in OpenSession', async () => {
    await expect(server().connect({ transport: 'nosasl' })).rejects.toThrow('Connect with SASL');
    const { connection } = await server().connect(login('bob'));
    const { sessionHandle } = await connection.call('OpenSession', { client_protocol: 9, username: 'ada' });
    expect(sessionHandle && (await valueOf(new Client(connection, sessionHandle), 'SELECT current_user()'))).toBe(
      'bob',
    );
  });

  test('acting for another user takes permission for that user and that address', async () => {
    const actAs = (user: string, other: string): Promise<Client> =>
      server().connect({
        ...login(user),
        configuration: { 'hive.server2.proxy.user': other, [`hadoop.proxyuser.${user}.users`]: '*' },
      });
    expect(await valueOf(await actAs('hue', 'ada'), 'SELECT current_user()')).toBe('ada');
    for (const [user, other] of [
      ['hue', 'bob'],
      ['bob', 'ada'],
      ['ada', 'bob'],
    ]) {
      await expect(actAs(user, other)).rejects.toThrow('PROXY_USER_DENIED');
    }
  });

  test("the web page takes the same passwords, and shows a user's work to them and to administrators", async () => {
    expect((await get('/healthz')).status).toBe(200);
    for (const where of ['/', '/metrics', '/api/status']) expect((await get(where)).status).toBe(401);
    const operation = await (await server().connect(login('ada'))).execute(ENDLESS);
    const id = operation.operationHandle.operationId.guid.toString('hex');
    for (const [user, sees] of [
      ['ada', true],
      ['bob', false],
      ['hue', true],
    ] as const) {
      expect((await (await get('/api/status', user)).text()).includes(id)).toBe(sees);
    }
    expect((await get(`/api/statements/${id}/cancel`, 'bob', 'POST')).status).toBe(404);
    expect((await get(`/api/statements/${id}/cancel`, 'hue', 'POST')).status).toBe(200);
    await expect(operation.finish()).rejects.toThrow('OPERATION_CANCELED');
  });

  test('so does doAs in the URL', async () => {
    const actAs = (user: string, query: string): Promise<Client> =>
      server().connect({ ...login(user), transport: 'http', httpPath: `cliservice?${query}` });
    expect(await valueOf(await actAs('hue', 'doAs=ada'), 'SELECT current_user()')).toBe('ada');
    await expect(actAs('ada', 'doas=bob')).rejects.toThrow('PROXY_USER_DENIED');
    await expect(actAs('hue', 'doAs=ada&doAs=bob')).rejects.toThrow('more than one doAs');
  });

  test('a removed user is refused at once, also with a connection, a cookie or a remembered password', async () => {
    const first = await get('/api/status', 'bob');
    const withCookie = { Cookie: first.headers.getSetCookie()[0].split(';')[0] };
    const asPyHive = { Authorization: basic('bob', login('bob').password), 'User-Agent': 'Python/THttpClient' };
    const statuses = (): Promise<number[]> =>
      Promise.all([withCookie, asPyHive].map(async (headers) => (await fetch(server().webUrl, { headers })).status));
    expect(await statuses()).toEqual([200, 200]);
    const connected = await server().connect(login('bob'));
    passwd(['--delete', file, 'bob']);
    await expect(connected.query('SELECT 1')).rejects.toThrow('has been removed');
    await expect(server().connect(login('bob'))).rejects.toThrow('password is wrong');
    expect(await statuses()).toEqual([401, 401]);
    passwd([file, 'bob'], 'another\n');
    expect(await statuses()).toEqual([401, 401]);
    expect(server().log).not.toMatch(/pässword|guess/);
  });
});

test('a cookie proves its user until it expires, and only to the server that signed it', async () => {
  const cookies = new SignedCookies(60_000, true);
  const cookie = cookies.issue('ada');
  expect(cookie).toMatch(/HttpOnly.*Secure/);
  expect(await cookies.userOf(`other=1; ${cookie}`)).toBe('ada');
  expect(await cookies.userOf(cookie.replace(/=\w+/, `=${Buffer.from('bob').toString('base64url')}`))).toBeUndefined();
  expect(await new SignedCookies(60_000, true).userOf(cookie)).toBeUndefined();
  const brief = new SignedCookies(0, false);
  expect(await brief.userOf(brief.issue('ada'))).toBeUndefined();
});

test("a directory is asked again about a cookie's user after a minute", async () => {
  const directory = jest.fn(async (user: string) => user);
  const log = new Log(path.join(folder, 'sign-in.log'));
  const signIn = new HttpSignIn({ required: true, signIn: directory }, new Settings(), log);
  const request = Object.assign(new IncomingMessage(new Socket()), { headers: { authorization: basic('ada', 'x') } });
  const response = new ServerResponse(request);
  await signIn.userOf(request, response);
  const cookie = String(response.getHeader('Set-Cookie'));
  const send = (headers: object): Promise<string> => signIn.userOf(Object.assign(request, { headers }), response);
  expect(await send({ cookie })).toBe('ada');

  const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
  try {
    await expect(send({ cookie })).rejects.toThrow('Sign in first');
    expect(await send({ cookie, authorization: basic('ada', 'x') })).toBe('ada');
    expect(await send({ cookie })).toBe('ada');
    expect(directory).toHaveBeenCalledTimes(2);
  } finally {
    clock.mockRestore();
  }
});

describe('a custom module', () => {
  const file = path.join(folder, 'check.cjs');
  writeFileSync(
    file,
    `exports.authenticate = async (user, password) => {
       if (user === 'crash') throw new Error('no service for ' + password);
       if (user !== 'silent') return password === user.toUpperCase();
     };`,
  );
  const server = useServer({
    settings: { 'hive.server2.authentication': 'CUSTOM', 'hive.server2.custom.authentication.class': file },
  });

  test('lets in only those for whom it returns true', async () => {
    expect(await valueOf(await server().connect({ user: 'ada', password: 'ADA' }), 'SELECT 1')).toBe(1);
    await expect(server().connect({ user: 'ada', password: 'ada' })).rejects.toThrow('password is wrong');
    await expect(server().connect({ user: 'silent', password: 'SILENT' })).rejects.toThrow('password is wrong');
    await expect(server().connect({ user: 'crash', password: 'hunter2' })).rejects.toThrow('could not be checked');
    await eventually(() => expect(server().log).toContain('no service for ***'));
  });
});

describe('TLS', () => {
  const { certificate, key, keyStore } = makeCertificate(folder);
  const tls = { ca: readFileSync(certificate) };
  const common = { 'hive.server2.use.SSL': 'true', 'hive.server2.transport.mode': 'all' };

  describe.each([
    ['PEM files', { 'skep.tls.certificateFile': certificate, 'skep.tls.keyFile': key }],
    ['a key store', { 'hive.server2.keystore.path': keyStore, 'hive.server2.keystore.password': KEY_STORE_PASSWORD }],
  ])('from %s', (_name, settings) => {
    const server = useServer({ settings: { ...common, ...settings } });

    test.each(['sasl', 'nosasl', 'http'] as const)('carries %s, and tells a client without it', async (transport) => {
      const client = await server().connect({ transport, tls });
      expect((await client.query('SELECT * FROM range(30000)')).rows).toHaveLength(30_000);
      expect(JSON.stringify((await client.query('SET -v')).rows)).not.toContain(KEY_STORE_PASSWORD);
      await expect(server().connect({ transport })).rejects.toThrow('ssl=true');
    });
  });

  test('a wrong password for the key store stops the start', async () => {
    const settings = { ...common, 'hive.server2.keystore.path': keyStore, 'hive.server2.keystore.password': 'no' };
    await expect(TestServer.start({ settings })).rejects.toThrow('hive.server2.keystore.password is wrong');
  });
});

test.each([
  [{ 'hive.server2.authentication': 'PAM' }, 'must be one of'],
  [{ 'hive.server2.authentication': '' }, 'must be one of'],
  [{ 'hive.server2.authentication': 'KERBEROS', 'hive.server2.thrift.sasl.qop': 'auth-conf' }, 'qop must be auth'],
  [{ 'hive.server2.authentication': 'LDAP' }, 'needs hive.server2.authentication.ldap.url'],
  [{ 'hive.server2.authentication': 'KERBEROS' }, 'needs hive.server2.authentication.kerberos.principal'],
  [
    { 'hive.server2.authentication': 'CUSTOM', 'hive.server2.custom.authentication.class': 'com.example.Check' },
    'JavaScript module',
  ],
])('a server never starts with less protection than %j asks for', async (settings, cause) => {
  await expect(TestServer.start({ settings })).rejects.toThrow(cause);
});

test('a server that is open to a network is warned of each protection that it lacks', () => {
  const settings = new Settings();
  expect(exposureWarnings(settings, false)).toEqual([expect.stringContaining('no authentication')]);
  expect(exposureWarnings(settings, true)).toEqual([
    expect.stringContaining('TLS'),
    expect.stringContaining('allowedFolders'),
  ]);
  settings.set('hive.server2.use.SSL', 'true');
  settings.set('skep.files.allowedFolders', '/data');
  expect(exposureWarnings(settings, true)).toEqual([]);
});
