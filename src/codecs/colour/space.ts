import { srgbToLinear } from '../../basics/srgb.js';
import { hasText, unlessCutShort } from '../headers/bytes.js';
import { NUMBERED_PRIMARIES, type Primaries, SRGB_PRIMARIES } from './primaries.js';

/** The luminance of a white page in HDR, by ITU-R BT.2408. */
export const WHITE_NITS = 203;

/** A colour space that a file states without an ICC profile. */
export interface ColourSpace {
  readonly primaries: Primaries;
  /** From a stored value, 0 to 1, to light. For `hlg` that is the scene's light, and otherwise 1 is a white page. */
  toLight(value: number): number;
  readonly hdr?: 'pq' | 'hlg';
}

function pqToLight(value: number): number {
  const power = value ** (32 / 2523);
  const share = (Math.max(power - 107 / 128, 0) / (2413 / 128 - (2392 / 128) * power)) ** (8192 / 1305);
  return (10_000 * share) / WHITE_NITS;
}

function hlgToLight(value: number): number {
  return value <= 0.5 ? value ** 2 / 3 : (Math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12;
}

/** By their numbers in ITU-T H.273. Browsers show the curves of ordinary video as sRGB's, and so they are left out. */
const NUMBERED_CURVES: Partial<Record<number, Omit<ColourSpace, 'primaries'>>> = {
  4: { toLight: (value) => value ** 2.2 },
  5: { toLight: (value) => value ** 2.8 },
  8: { toLight: (value) => value },
  9: { toLight: (value) => value && 10 ** (2 * (value - 1)) },
  10: { toLight: (value) => value && 10 ** (2.5 * (value - 1)) },
  16: { toLight: pqToLight, hdr: 'pq' },
  17: { toLight: (value) => (52.37 / 48) * value ** 2.6 },
  18: { toLight: hlgToLight, hdr: 'hlg' },
};

export const SRGB: ColourSpace = { primaries: SRGB_PRIMARIES, toLight: srgbToLinear };
export const LINEAR_SRGB: ColourSpace = { ...SRGB, ...NUMBERED_CURVES[8] };

/** The space that a file's CICP numbers name, unless that is sRGB or as good as. */
export function numberedSpace(primariesNumber: number, curveNumber: number): ColourSpace | undefined {
  const [primaries, curve] = [NUMBERED_PRIMARIES[primariesNumber], NUMBERED_CURVES[curveNumber]];
  return primaries || curve ? { ...SRGB, ...curve, primaries: primaries ?? SRGB_PRIMARIES } : undefined;
}

/** An ICC profile cannot describe HDR, so one that stands for it holds the CICP numbers in a tag. */
export function hdrSpaceOfProfile(profile: Buffer | undefined): ColourSpace | undefined {
  if (!profile) return undefined;
  const space = unlessCutShort(() => {
    for (let tag = 0, entry = 132; tag < profile.readUInt32BE(128) && entry < profile.length; tag++, entry += 12) {
      if (!hasText(profile, 'cicp', entry)) continue;
      const offset = profile.readUInt32BE(entry + 4);
      return numberedSpace(profile[offset + 8], profile[offset + 9]);
    }
    return undefined;
  });
  return space?.hdr ? space : undefined;
}
