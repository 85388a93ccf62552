import { type LookupAddress, lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { HgrdError } from '../contract/problems.js';
import { quote } from '../contract/quote.js';
import { type AllowList, mayReach } from './address-guard.js';

export function refusal(host: string): HgrdError {
  const remedy = 'Use a public address, or have it listed in OUTBOUND_ALLOW.';
  return new HgrdError('address-not-allowed', `${quote(host)} is not a public address. ${remedy}`);
}

/** The socket connects to what this returns, so a name cannot resolve one way for the check and another for use. */
export function guardedLookup(allowed: AllowList): LookupFunction {
  return (host, options, done) => {
    lookup(host, { ...options, all: true }, (error, found: LookupAddress[] = []) => {
      const reachable = found.filter(({ address }) => mayReach(host, address, allowed));
      if (error || reachable.length === 0) done(error ?? refusal(host), '');
      else if (options.all) done(null, reachable);
      else done(null, reachable[0].address, reachable[0].family);
    });
  };
}
