/** The address of a Spark Connect server, and what to send when connecting. */
export interface ConnectAddress {
  /** `host:port`. */
  readonly authority: string;
  readonly usesTls: boolean;
  /** If set, it replaces the user name of every connection. */
  readonly user?: string;
  readonly headers: ReadonlyMap<string, string>;
}

const DEFAULT_PORT = 15002;
const CONNECT_URL = /^sc:\/\/(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?\/?((?:;[\w.-]+=[^;]*)*);?$/i;
const OWN_PARAMETERS = ['use_ssl', 'token', 'user_id'];

/** Whether `spark-submit` is to be given this master. */
export const isSubmitMaster = (master: string): boolean => /^(yarn|(spark|k8s):\/\/\S+)$/.test(master.trim());

/** Reads `sc://host:port/;name=value`. As in Spark's own clients, a token implies TLS, and other names are headers. */
export function parseConnectUrl(master: string): ConnectAddress | undefined {
  const [, host, port = DEFAULT_PORT, list] = CONNECT_URL.exec(master.trim()) ?? [];
  if (host === undefined || Number(port) < 1 || Number(port) > 65535) return undefined;
  const parameters = new Map<string, string>();
  for (const [, name, value] of list.matchAll(/;([^=]+)=([^;]*)/g)) {
    const decoded = value.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    if (!/^[ -~]*$/.test(decoded)) return undefined;
    parameters.set(name.toLowerCase(), decoded);
  }
  const token = parameters.get('token');
  const headers = new Map([...parameters].filter(([name]) => !OWN_PARAMETERS.includes(name)));
  if (token !== undefined) headers.set('authorization', `Bearer ${token}`);
  const usesTls = token !== undefined || parameters.get('use_ssl')?.toLowerCase() === 'true';
  return { authority: `${host}:${port}`, usesTls, user: parameters.get('user_id'), headers };
}

export const isClusterMaster = (master: string): boolean =>
  isSubmitMaster(master) || parseConnectUrl(master) !== undefined;
