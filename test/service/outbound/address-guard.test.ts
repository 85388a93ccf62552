import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mayReach, parseAllowList } from '../../../src/service/outbound/address-guard.js';

const NOTHING = parseAllowList([]);
const reaches = (address: string, allowed = NOTHING) => mayReach('example.com', address, allowed);

describe('the address guard', () => {
  it.each([
    ...[
      '0.0.0.0',
      '0.1.2.3',
      '10.0.0.1',
      '100.64.0.1',
      '127.0.0.1',
      '127.255.255.254',
      '169.254.169.254',
      '172.16.0.1',
    ],
    ...['172.31.255.255', '192.0.0.8', '192.0.2.1', '192.168.1.1', '198.18.0.1', '198.51.100.1', '203.0.113.1'],
    ...[
      '224.0.0.1',
      '240.0.0.1',
      '255.255.255.255',
      '::',
      '::1',
      'fc00::1',
      'fd00:ec2::254',
      'fe80::1',
      'fe80::1%eth0',
    ],
    ...['fec0::1', 'ff02::1', '2001:db8::1', '100::1', '::ffff:10.0.0.1', '::ffff:7f00:1', '::10.0.0.1', '::7f00:1'],
    ...['::ffff:0:a00:1', '64:ff9b::a9fe:a9fe', '64:ff9b:1::1', '2002:7f00:1::', '2001:0:1:2:3:4:5:6', 'nonsense'],
  ])('refuses %s', (address) => expect(reaches(address)).toBe(false));

  it.each([
    '8.8.8.8',
    '172.15.255.255',
    '172.32.0.0',
    '100.128.0.0',
    '2606:4700::1111',
    '::ffff:8.8.8.8',
    '64:ff9b::808:808',
  ])('allows %s', (address) => expect(reaches(address)).toBe(true));

  it('judges IPv4 inside IPv6 as it does that IPv4 address', () => {
    const property = fc.property(fc.ipV4(), fc.constantFrom('::ffff:', '64:ff9b::'), (address, prefix) => {
      expect(reaches(prefix + address)).toBe(reaches(address));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('allows exactly the listed hosts, addresses and ranges', () => {
    const allowed = parseAllowList(['Bot.internal', '10.1.0.0/16', '192.168.0.7', '[fd00::1]', 'fd01::/64']);
    const judge = (addresses: string[]) => addresses.map((address) => reaches(address, allowed));
    expect(judge(['10.1.9.9', '::ffff:10.1.9.9', '192.168.0.7', 'fd00::1', 'fd01::9'])).not.toContain(false);
    expect(judge(['10.2.0.1', '192.168.0.8', 'fd00::2'])).not.toContain(true);
    expect(['bot.internal.', 'a.bot.internal'].map((host) => mayReach(host, '10.9.9.9', allowed))).toEqual([
      true,
      false,
    ]);
  });

  it.each(['10.0.0.0/33', 'http://bot', 'bot:8080', '*'])('refuses the entry %s', (entry) => {
    expect(() => parseAllowList([entry])).toThrow(/is not a host name/);
  });
});
