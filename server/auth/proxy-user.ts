import { BlockList, isIP } from 'node:net';
import { SqlError } from '../../engine/base/errors/sql-error';
import type { Settings } from '../../engine/base/settings/settings';

/** Hadoop's rule: `hadoop.proxyuser.NAME.users` must list the other user, and `.hosts` the client's address. */
export function checkProxyUser(user: string, proxied: string, address: string, serverSettings: Settings): void {
  const listed = (name: string): string[] =>
    serverSettings
      .text(`hadoop.proxyuser.${user}.${name}`)
      ?.trim()
      .split(/\s*,\s*/) ?? [];
  const coversUser = listed('users').includes(proxied) || [...listed('users'), ...listed('groups')].includes('*');
  const coversHost = listed('hosts').some((hosts) => hosts === '*' || covers(hosts, address));
  if (user !== proxied && !(coversUser && coversHost)) throw new SqlError('PROXY_USER_DENIED', { user, proxied });
}

/** `hosts` is an address, or a range such as `10.1.0.0/16`. */
function covers(hosts: string, address: string): boolean {
  const [, network = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(hosts) ?? [];
  const allBits = isIP(network) === 6 ? 128 : 32;
  if (!isIP(network) || Number(bits) > allBits) return false;
  const range = new BlockList();
  range.addSubnet(network, Number(bits ?? allBits), familyOf(network));
  return range.check(address, familyOf(address));
}

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');
