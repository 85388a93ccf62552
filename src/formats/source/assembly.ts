import type { FileOptions } from '../../contract/options/output.js';
import type { Artwork } from '../artwork.js';
import { appleName, hexDigits } from '../names.js';
import { listingOf } from './listing.js';

interface Syntax {
  readonly maxPrefixLength: number;
  remark(text: string): string;
  constant(name: string, value: number): string;
  origin(address: string): string;
  /** For data that can be anywhere, if the assembler needs an origin even so. */
  readonly anywhere?: string;
  label(name: string): string;
  bytes(digits: string[]): string;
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
  },
  acme: {
    maxPrefixLength: 32,
    remark: semicolonRemark,
    constant: equation,
    origin: (address) => `  * = $${address}`,
    anywhere: '!ifndef HGRD_INLINE {\n  * = $6000 ; Define HGRD_INLINE to !source this in place.\n}',
    label: (name) => name,
    bytes: (digits) => `  !byte $${digits.join(',$')}`,
  },
  merlin: {
    // Merlin 8's labels have 13 characters.
    maxPrefixLength: 6,
    remark: (text) => `* ${text}`,
    constant: (name, value) => `${name} EQU ${value}`,
    origin: (address) => ` ORG $${address}`,
    label: (name) => `${name} EQU *`,
    bytes: (digits) => ` HEX ${digits.join('')}`,
  },
};

export function assemblySource(artwork: Artwork, options: FileOptions): string[] {
  const syntax = SYNTAXES[options.syntax];
  const prefix = appleName(artwork.name, syntax.maxPrefixLength, '_');
  const { remark, address, constants, blocks } = listingOf(artwork, options);
  return [
    syntax.remark(remark),
    ...Object.entries(constants).map(([name, value]) => syntax.constant(`${prefix}_${name}`, value)),
    address === undefined ? (syntax.anywhere ?? '') : syntax.origin(hexDigits(address, 4)),
    ...blocks.flatMap(({ label, lines }) => [syntax.label(`${prefix}_${label}`), ...lines.map(syntax.bytes)]),
  ];
}
