import type { PageTerms } from '../src/contract/index.js';
import { sizeOf } from './words/labels.js';

/** While the service cannot be reached, nothing is refused on its behalf. */
const UNKNOWN: PageTerms = { needsKey: false, maxUploadBytes: Infinity, maxBatchBytes: Infinity };

export const serviceTerms: Promise<PageTerms> = fetch('page-terms.json')
  .then((response) => (response.ok ? response.json() : UNKNOWN))
  .catch(() => UNKNOWN);

/** The service would refuse these too, but only after a long upload. */
export async function refuseTooLarge(files: readonly File[]): Promise<void> {
  const { maxUploadBytes, maxBatchBytes } = await serviceTerms;
  const large = files.find(({ name, size }) => size > maxUploadBytes && !/\.zip$/i.test(name));
  const total = files.reduce((sum, { size }) => sum + size, 0);
  if (large) {
    const subject = files.length > 1 ? JSON.stringify(large.name) : 'It';
    const sizes = `${sizeOf(large.size)}, and this service takes files of up to ${sizeOf(maxUploadBytes)}`;
    throw new Error(`${subject} is ${sizes}. Shorten it, or save it at a lower quality.`);
  }
  if (total > maxBatchBytes) {
    throw new Error(`That is ${sizeOf(total)}, and this service takes ${sizeOf(maxBatchBytes)} at a time. Split it.`);
  }
}
