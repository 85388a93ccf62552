import { formatBytes } from '../../basics/quote.js';
import type { FileOptions } from '../../contract/options/output.js';
import { HgrdError } from '../../contract/problems.js';
import type { Artwork } from '../artwork.js';
import { appleName, hexDigits } from '../names.js';
import { inLines } from './lines.js';
import { listingOf } from './listing.js';

const ADDRESSABLE_BYTES = 0x10000;
/** The two tables that make one of addresses: the end of each one's label, its operator, and its bits. */
const HALVES = [
  ['LO', '<', 0],
  ['HI', '>', 8],
] as const;

interface Syntax {
  readonly maxPrefixLength: number;
  remark(text: string): string;
  constant(name: string, value: number): string;
  origin(address: string): string;
  /** For data that can be anywhere, if the assembler needs an origin even so. */
  readonly anywhere?: string;
  label(name: string): string;
  bytes(digits: string[]): string;
  /** The low or the high byte of each address. */
  halves(operator: '<' | '>', addresses: string[]): string[];
}

const semicolonRemark = (text: string): string => `; ${text}`;
const equation = (name: string, value: number): string => `${name} = ${value}`;

const SYNTAXES: Record<FileOptions['syntax'], Syntax> = {
  ca65: {
    maxPrefixLength: 32,
    remark: semicolonRemark,
    constant: equation,
    origin: (address) => `  .org $${address}`,
    label: (name) => `${name}:`,
    bytes: (digits) => `  .byte $${digits.join(',$')}`,
    halves: (operator, addresses) => [`  .byte ${addresses.map((address) => `${operator}(${address})`)}`],
  },
  acme: {
    maxPrefixLength: 32,
    remark: semicolonRemark,
    constant: equation,
    origin: (address) => `  * = $${address}`,
    anywhere: '!ifndef HGRD_INLINE {\n  * = $6000 ; Define HGRD_INLINE to !source this in place.\n}',
    label: (name) => name,
    bytes: (digits) => `  !byte $${digits.join(',$')}`,
    halves: (operator, addresses) => [`  !byte ${addresses.map((address) => `${operator}(${address})`)}`],
  },
  merlin: {
    // Merlin 8's labels have 13 characters.
    maxPrefixLength: 6,
    remark: (text) => `* ${text}`,
    constant: (name, value) => `${name} EQU ${value}`,
    origin: (address) => ` ORG $${address}`,
    label: (name) => `${name} EQU *`,
    bytes: (digits) => ` HEX ${digits.join('')}`,
    // Merlin 8 has no brackets and short lines, and applies the operator to the whole sum.
    halves: (operator, addresses) => addresses.map((address) => ` DFB #${operator}${address}`),
  },
};

function checkAddressable({ bytes, options, delaysMs }: Artwork): void {
  if (bytes.length <= ADDRESSABLE_BYTES || !(delaysMs || options.sheet)) return;
  const problem = `asm cannot hold ${formatBytes(bytes.length)}: a 6502 has only ${formatBytes(ADDRESSABLE_BYTES)}.`;
  throw new HgrdError('format-unavailable', `${problem} Take bin or c, or convert fewer cells or frames.`);
}

export function assemblySource(artwork: Artwork): string[] {
  checkAddressable(artwork);
  const syntax = SYNTAXES[artwork.options.syntax];
  const prefix = appleName(artwork.name, syntax.maxPrefixLength, '_');
  const { remarks, address, constants, blocks, pointers = [], rows } = listingOf(artwork);
  const labelLine = (name: string): string => syntax.label(`${prefix}_${name}`);
  const addressOf = (offset: number): string => `${prefix}_${blocks[0].label}+${offset}`;
  const rowTable = (addresses: readonly number[]): string[] =>
    HALVES.flatMap(([half, , shift]) => [
      labelLine(`ROW${half}`),
      ...inLines(Uint8Array.from(addresses, (row) => row >> shift)).map(syntax.bytes),
    ]);
  return [
    ...remarks.map(syntax.remark),
    ...Object.entries(constants).map(([name, value]) => syntax.constant(`${prefix}_${name}`, value)),
    address === undefined ? (syntax.anywhere ?? '') : syntax.origin(hexDigits(address, 4)),
    ...blocks.flatMap(({ label, remark, lines }) => [
      ...(label ? [labelLine(label)] : []),
      ...(remark ? [syntax.remark(remark)] : []),
      ...lines.map(syntax.bytes),
    ]),
    ...pointers.flatMap(({ label, offsets }) =>
      HALVES.flatMap(([half, operator]) => [
        labelLine(label + half),
        ...offsets.flatMap((cell) => syntax.halves(operator, cell.map(addressOf))),
      ]),
    ),
    ...(rows ? rowTable(rows) : []),
  ];
}
