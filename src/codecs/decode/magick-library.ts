import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { ColorProfile } from '@imagemagick/magick-wasm';
import { srgbProfile } from './profiles.js';

export type Magick = typeof import('@imagemagick/magick-wasm') & { readonly srgbProfile: ColorProfile };

const MAX_MEMORY_BYTES = 1536n * 2n ** 20n;
const MAX_LIST_LENGTH = 10_000n;

let loading: Promise<Magick> | undefined;

async function load(): Promise<Magick> {
  const magick = await import('@imagemagick/magick-wasm');
  const path = createRequire(import.meta.url).resolve('@imagemagick/magick-wasm/magick.wasm');
  await magick.initializeImageMagick(await readFile(path));
  magick.ResourceLimits.memory = MAX_MEMORY_BYTES;
  magick.ResourceLimits.maxMemoryRequest = MAX_MEMORY_BYTES;
  magick.ResourceLimits.disk = 0n;
  magick.ResourceLimits.listLength = MAX_LIST_LENGTH;
  return { ...magick, srgbProfile: new magick.ColorProfile(await srgbProfile()) };
}

/** ImageMagick takes time and memory to load, which most processes never need to spend. */
export function loadMagick(): Promise<Magick> {
  loading ??= load();
  return loading;
}
