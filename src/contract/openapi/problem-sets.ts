import type { ProblemCode } from '../problems.js';
import { type Json, problemResponses } from './parts.js';

export const ANY_ROUTE: ProblemCode[] = [
  ...(['invalid-option', 'invalid-request', 'unauthorized', 'expectation-failed', 'headers-too-large'] as const),
  ...(['internal-error', 'unavailable'] as const),
];
export const UPLOADING: ProblemCode[] = [
  ...ANY_ROUTE,
  ...(['missing-image', 'empty-file', 'address-not-allowed', 'upload-timeout'] as const),
  ...(['file-too-large', 'download-failed', 'rate-limited'] as const),
];
export const DECODING: ProblemCode[] = [
  ...(['empty-file', 'file-too-large', 'not-a-picture', 'screen-file', 'damaged-picture', 'too-many-pixels'] as const),
  ...(['unsupported-picture', 'video-unavailable', 'too-complex', 'conversion-timeout', 'conversion-crashed'] as const),
];
export const FETCHING: ProblemCode[] = ['not-found', 'not-ready', 'format-unavailable'];

export function problems(...lists: (readonly ProblemCode[])[]): Json {
  return problemResponses([...new Set(lists.flat())]);
}
