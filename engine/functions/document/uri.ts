import { isIPv6 } from 'node:net';

/** The parts of a URI as they were written. An opaque one, such as `mailto:a@b`, has no path. */
export interface Uri {
  readonly scheme?: string;
  readonly authority?: string;
  readonly userInfo?: string;
  readonly host?: string;
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

type Groups = Partial<Record<string, string>>;

/** Tests for unreserved characters, escapes, visible characters beyond ASCII, and the given punctuation. */
function consistsOf(punctuation: string): (text: string | undefined) => boolean {
  const illegal = new RegExp(String.raw`[^\w!.~'()*%${punctuation}\u{A1}-\u{10FFFF}-]|\p{Z}|%(?![\da-fA-F]{2})`, 'u');
  return (text) => text === undefined || !illegal.test(text);
}

const isUserInfo = consistsOf(';:&=+$,');
const isRegistryName = consistsOf(';:&=+$,@');
const isPath = consistsOf(';:&=+$,@/');
const isQueryOrFragment = consistsOf(String.raw`;:&=+$,@/?\[\]`);

const OUTLINE = /^(?:(?<scheme>[^:/?#]*):)?(?<body>[^#]*)(?:#(?<fragment>.*))?$/s;
const HIERARCHY = /^(?:\/\/(?<authority>[^/?]*))?(?<path>[^?]*)(?:\?(?<query>.*))?$/s;
const SERVER = /^(?:(?<userInfo>[^@]*)@)?(?<host>\[[^\]]*\]|[^:]*)(?::(?<port>\d*))?$/;

/**
 * Parses as `java.net.URI` does, by RFC 2396, and gives `undefined` where that throws. The WHATWG parser behind `URL`
 * would mend and normalize its input instead.
 */
export function parseUri(text: string): Uri | undefined {
  const { scheme, body = '', fragment }: Groups = OUTLINE.exec(text)?.groups ?? {};
  if (!isQueryOrFragment(fragment)) return undefined;
  if (scheme !== undefined) {
    if (!/^[a-z][a-z\d+.-]*$/i.test(scheme) || body === '') return undefined;
    if (!body.startsWith('/')) return isQueryOrFragment(body) ? { scheme, fragment } : undefined;
  }
  const { authority, path, query }: Groups = HIERARCHY.exec(body)?.groups ?? {};
  if (!isPath(path) || !isQueryOrFragment(query) || (body === '//' && fragment === undefined)) return undefined;
  const uri = { scheme, path, query, fragment };
  if (!authority) return uri;
  const server = serverOf(authority);
  return server || isRegistryName(authority) ? { ...uri, authority, ...server } : undefined;
}

/** An authority that names no server, such as `my_host`, is still valid, but has no host. */
function serverOf(authority: string): Pick<Uri, 'userInfo' | 'host'> | undefined {
  const { userInfo, host, port }: Groups = SERVER.exec(authority)?.groups ?? {};
  const isServer = host !== undefined && isHost(host) && isUserInfo(userInfo) && Number(port ?? 0) < 2 ** 31;
  return isServer ? { userInfo, host } : undefined;
}

function isHost(host: string): boolean {
  if (host.startsWith('[')) return host.endsWith(']') && isIPv6(host.slice(1, -1));
  if (/^\d+(\.\d+){3}$/.test(host)) return host.split('.').every((byte) => Number(byte) <= 255);
  const labels = host.replace(/\.$/, '').split('.');
  const areSound = labels.every((label) => /^[a-z\d]([a-z\d-]*[a-z\d])?$/i.test(label));
  return areSound && (labels.length === 1 || /^[a-z]/i.test(labels[labels.length - 1]));
}
