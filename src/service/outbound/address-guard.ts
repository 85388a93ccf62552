import { type LookupAddress, lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { quote } from '../../basics/quote.js';
import { HgrdError } from '../../contract/problems.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
type Range = [Address, number];

/** What may be reached although it is not public. */
export interface AllowList {
  readonly hosts: ReadonlySet<string>;
  readonly ranges: readonly Range[];
}

const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3');
const NAT64 = ipaddr.parseCIDR('64:ff9b::/96');
const HOST_NAME = /^(?=.*[a-z])[a-z0-9_-]+(\.[a-z0-9_-]+)*$/;

export function bareHost(host: string): string {
  return host.toLowerCase().replace(/^\[(.*)\]$|\.$/, '$1');
}

/** Throws on an entry that is not a host name, an address or a CIDR range. */
export function parseAllowList(entries: readonly string[]): AllowList {
  const hosts = new Set<string>();
  const ranges: Range[] = [];
  for (const entry of entries.map(bareHost)) {
    if (ipaddr.isValidCIDR(entry)) ranges.push(ipaddr.parseCIDR(entry));
    else if (ipaddr.isValid(entry))
      ranges.push([ipaddr.process(entry), ipaddr.process(entry).toByteArray().length * 8]);
    else if (HOST_NAME.test(entry)) hosts.add(entry);
    else throw new Error(`${entry} is not a host name, an address or a CIDR range`);
  }
  return { hosts, ranges };
}

function isWithin(address: Address, range: Range): boolean {
  return address.kind() === range[0].kind() && address.match(range);
}

/** An IPv6 address that only carries an IPv4 one is judged as that. */
function unwrap(address: Address): Address {
  const isCarrier = address.range() === 'ipv4Mapped' || isWithin(address, NAT64);
  return isCarrier ? ipaddr.fromByteArray(address.toByteArray().slice(12)) : address;
}

function isPublic(address: Address): boolean {
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || isWithin(address, GLOBAL_UNICAST));
}

/** Whether `address` is one, and lies in a range of the list. */
export function isListed(address: string, { ranges }: AllowList): boolean {
  return ipaddr.isValid(address) && ranges.some((range) => isWithin(unwrap(ipaddr.parse(address)), range));
}

/** Whether a connection may be made to `address`, which `host` is or resolved to. */
export function mayReach(host: string, address: string, allowed: AllowList): boolean {
  if (allowed.hosts.has(bareHost(host))) return true;
  return ipaddr.isValid(address) && (isPublic(unwrap(ipaddr.parse(address))) || isListed(address, allowed));
}

export function addressRefused(host: string): HgrdError {
  const remedy = 'Use a public address, or have it listed in OUTBOUND_ALLOW.';
  return new HgrdError('address-not-allowed', `${quote(host)} is not a public address. ${remedy}`);
}

/** The socket connects to what this returns, so a name cannot resolve one way for the check and another for use. */
export function guardedLookup(allowed: AllowList): LookupFunction {
  return (host, options, done) => {
    lookup(host, { ...options, all: true }, (error, found: LookupAddress[] = []) => {
      const reachable = found.filter(({ address }) => mayReach(host, address, allowed));
      if (error || reachable.length === 0) done(error ?? addressRefused(host), '');
      else if (options.all) done(null, reachable);
      else done(null, reachable[0].address, reachable[0].family);
    });
  };
}
