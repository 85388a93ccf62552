import type { PageTerms } from '../src/contract/index.js';
import { sizeOf } from './words/labels.js';

/** While the service cannot be reached, nothing is refused on its behalf. */
const UNKNOWN: PageTerms = { needsKey: false, maxUploadBytes: Infinity, maxBatchBytes: Infinity };

export const serviceTerms: Promise<PageTerms> = fetch('page-terms.json')
  .then((response) => (response.ok ? response.json() : UNKNOWN))
  .catch(() => UNKNOWN);

/** Those of a batch's files that the service would refuse. A ZIP is judged by what it holds. */
export async function tooLargeOf(files: readonly File[]): Promise<File[]> {
  const { maxUploadBytes } = await serviceTerms;
  return files.filter(({ name, size }) => size > maxUploadBytes && !/\.zip$/i.test(name));
}

/** The service would refuse these too, but only after a long upload. */
export async function refuseTooLarge(files: readonly File[]): Promise<void> {
  const { maxUploadBytes, maxBatchBytes } = await serviceTerms;
  const [large] = await tooLargeOf(files);
  const total = files.reduce((sum, { size }) => sum + size, 0);
  if (large) {
    const sizes = `${sizeOf(large.size)}, and this service takes files of up to ${sizeOf(maxUploadBytes)}`;
    throw new Error(`It is ${sizes}. Shorten it, or save it at a lower quality.`);
  }
  if (total > maxBatchBytes) {
    throw new Error(`That is ${sizeOf(total)}, and this service takes ${sizeOf(maxBatchBytes)} at a time. Split it.`);
  }
}
