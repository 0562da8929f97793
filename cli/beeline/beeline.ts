import { messageOf } from '../../server/startup-error';
import type { Client } from '../client/client';
import { ServerError } from '../client/connection';
import { parseHiveUrl, sessionConfiguration, withoutPasswords } from '../client/hive-url';
import type { RemoteOperation } from '../client/remote-operation';
import { completeSql } from '../shell/completion';
import type { Input } from '../shell/input';
import { secondsSince } from '../shell/output';
import { Shell } from '../shell/shell';
import { COMMAND_NAMES, runCommand, withoutLogin } from './commands';
import type { BeelineOptions } from './options';
import type { Preferences } from './preferences';
import { ServerSession } from './server-session';

const PROMPT_LENGTH = 45;

interface Login {
  readonly url: string;
  readonly user?: string;
  readonly password?: string;
}

export class Beeline extends Shell {
  readonly preferences: Preferences;
  #session?: ServerSession;
  #login?: Login;
  #database = '';

  constructor(private readonly options: BeelineOptions) {
    super('beeline');
    this.preferences = options.preferences;
  }

  /** Opens a session in place of the current one. With an input, it asks for what the login and its URL leave out. */
  async connect(login: Login, input?: Input): Promise<void> {
    const { url } = login;
    const target = await parseHiveUrl(url);
    await this.disconnect();
    this.#inform(`Connecting to ${withoutPasswords(url)}`);
    const ask = async (what: string): Promise<string | undefined> => {
      const text = `Enter ${what} for ${url.split(/[;?#]/)[0]}: `;
      const answer = await input?.read({ text, secret: what === 'password' });
      if (typeof answer === 'symbol') throw new Error('Not connected.');
      return answer;
    };
    const user = login.user ?? target.user ?? (await ask('username'));
    const password = login.password ?? target.password ?? (await ask('password'));
    this.#login = { url, user, password };
    const configuration = {
      ...target.configuration,
      ...sessionConfiguration(this.options.settings, this.options.variables),
    };
    // SASL has no blank names or passwords, so Hive's driver sends `anonymous` for them, as the client does.
    this.#session = await ServerSession.open({
      ...target,
      user: user || undefined,
      password: password || undefined,
      configuration,
    });
    this.#inform(`Connected to: ${await this.#session.product()}`);
    await this.#noteDatabase();
  }

  reconnect(): Promise<void> {
    if (!this.#login) throw new Error('No current connection');
    return this.connect(this.#login);
  }

  async disconnect(): Promise<void> {
    const session = this.#session;
    if (!session) return;
    this.#session = undefined;
    this.#inform(`Closing: ${this.#label()}`);
    await session.client.close().catch(() => undefined);
  }

  async runSql(text: string, signal: AbortSignal): Promise<void> {
    const start = performance.now();
    const count = await this.#show((client) => client.execute(text), signal);
    const rows = count === 1 ? '1 row' : `${count ? count.toLocaleString('en-US') : 'No'} rows`;
    const elapsed = this.preferences.showElapsedTime ? ` (${secondsSince(start)} seconds)` : '';
    this.#inform(`${rows} ${count === undefined ? 'affected' : 'selected'}${elapsed}`);
    await this.#noteDatabase();
  }

  /** Prints what a catalog call gives. */
  async list(start: (client: Client) => Promise<RemoteOperation>, signal: AbortSignal): Promise<void> {
    await this.#show(start, signal);
  }

  runScript(file: string): Promise<boolean> {
    return this.runNested(file, () => !this.preferences.force);
  }

  quit(): void {
    this.hasQuit = true;
  }

  override async close(): Promise<void> {
    await this.disconnect();
    await super.close();
  }

  /** A line as it may be echoed or kept in the history. */
  override keptForm(line: string): string {
    return line.trimStart().startsWith('!') ? withoutPasswords(withoutLogin(line)) : line;
  }

  protected prompt(isContinued: boolean): string {
    const database = this.preferences.showDbInPrompt ? ` (${this.#database})` : '';
    const label = this.#session ? this.#label().split(/[;?]/)[0].slice(0, PROMPT_LENGTH) + database : 'beeline';
    return `${isContinued ? ''.padEnd(label.length, '. ') : label}> `;
  }

  protected isWholeLine(line: string): boolean {
    return /^[!#]/.test(line);
  }

  protected async execute(text: string, signal: AbortSignal, input: Input): Promise<boolean> {
    if (text.startsWith('!')) return runCommand(text, { shell: this, signal, input });
    if (!text.startsWith('#')) await this.runSql(text, signal);
    return true;
  }

  protected describeError(error: unknown): string {
    return error instanceof ServerError
      ? `Error: ${error.message} (state=${error.sqlState ?? ''},code=0)`
      : messageOf(error);
  }

  protected async complete(beforeCursor: string, statement: string): Promise<[string[], string]> {
    if (/^!\w*$/.test(beforeCursor))
      return [COMMAND_NAMES.filter((name) => name.startsWith(beforeCursor)), beforeCursor];
    return completeSql(beforeCursor, statement, (text) => this.#query(text));
  }

  async #show(start: (client: Client) => Promise<RemoteOperation>, signal: AbortSignal): Promise<number | undefined> {
    const session = this.#session;
    if (!session) throw new Error('No current connection');
    return session.show(await start(session.client), this.preferences, signal);
  }

  async #query(text: string): Promise<string[][]> {
    return (await this.#session?.client.query(text))?.rows.map((row) => row.map(String)) ?? [];
  }

  async #noteDatabase(): Promise<void> {
    if (this.preferences.showDbInPrompt) [[this.#database]] = await this.#query('SELECT current_database()');
  }

  #label(): string {
    return `0: ${withoutPasswords(this.#login?.url ?? '')}`;
  }

  #inform(message: string): void {
    if (!this.preferences.silent) console.error(message);
  }
}
