import type { Remedy } from '../../basics/warning.js';
import type { Batch, Job, Upload } from '../documents.js';
import { resolveOptions } from '../options/resolve.js';
import { HgrdError, type Problem, type ProblemCode, toProblem } from '../problems.js';

const PROBLEM_EXAMPLES: Record<ProblemCode, string> = {
  'invalid-option': '"qualty" is not an option. The nearest known name is quality.',
  'invalid-request': 'Both a file and a url were sent. Send one or the other.',
  'missing-image': 'The request has no file, or an empty one.',
  'empty-file': 'The file is empty.',
  'address-not-allowed': '"localhost" is not a public address.',
  unauthorized: 'Send an API key, in the header "Authorization: Bearer KEY".',
  'not-found': 'There is no such job. It may have expired or been erased.',
  'upload-timeout': 'The upload stalled for 30 s. Send it again.',
  'not-ready': 'The job is still running. Ask again when it has ended, or add ?wait=SECONDS.',
  cancelled: 'The job was cancelled, so it has no files.',
  'idempotency-conflict': 'This Idempotency-Key was used for another picture or other options.',
  'file-too-large': 'The file is larger than the limit of 32 MiB. Send a smaller one.',
  'batch-too-large': 'A batch may hold 1000 pictures or frames. Split it.',
  'result-too-large':
    'The animation could take 9.4 MiB, and this service has room for 8 MiB. Keep a part with start and duration=6.4.',
  'not-a-picture': 'The file is a web page, not a picture.',
  'screen-file': 'The file is already an Apple II screen. Send it to POST /render.',
  'not-a-screen': 'The file is a PNG picture, not an Apple II screen. Send it to POST /convert.',
  'unsupported-picture': "The file is a camera's raw file. Export the picture as PNG or JPEG, and send that.",
  'video-unavailable': 'The file is a video, and reading it needs ffmpeg. Install it, or send a GIF.',
  'expectation-failed': 'The Expect header may only be 100-continue. Leave it out.',
  'too-complex': 'The SVG has too many elements. Export it as PNG, and send that.',
  'damaged-picture': 'The JPEG is cut short. Send it again, or set tolerant=true.',
  'damaged-archive': 'The ZIP is damaged or cut short. Make it again.',
  'too-many-pixels': 'The picture has 400 megapixels, and the limit is 128.',
  'download-failed': 'The url could not be fetched. The server answered 404.',
  'format-unavailable': 'lz4fh cannot hold a DHGR screen.',
  'disk-full': 'The disk holds 16 of these 20 pictures.',
  'conversion-timeout': 'It was stopped after 60 s. Send a smaller picture, or choose a faster quality.',
  'conversion-crashed': 'The converter stopped while it read this picture.',
  'rate-limited': 'The limit is 600 submissions a minute. Try again in 12 s, or send a batch.',
  'share-used':
    'This API key has used its share of the room for results. Erase finished work, or wait for some to expire.',
  'headers-too-large': 'The URL and headers may total 16 KiB. Send long values, such as a data URL, in the body.',
  'internal-error': 'This is a fault in hgrd, not in your request. The log has the cause.',
  'queue-full': 'At most 10000 jobs may wait. Try again shortly.',
  unavailable: 'The job store is full or cannot be reached. Try again shortly.',
};

const REMEDY_EXAMPLES: Partial<Record<ProblemCode, Remedy[]>> = {
  'damaged-picture': [{ label: 'Convert what is left', options: { tolerant: true } }],
  'result-too-large': [{ label: 'Keep 6.4 seconds', options: { duration: 6.4 } }],
  'conversion-timeout': [{ label: 'Convert it quickly', options: { quality: 'fast', beamWidth: null } }],
};

export function problemExample(code: ProblemCode): Problem {
  return toProblem(new HgrdError(code, PROBLEM_EXAMPLES[code], { remedies: REMEDY_EXAMPLES[code] }));
}

const JOB_URL = 'https://hgrd.example.com/jobs/3f2a9c1e5b7d4086a1c3e5f70912b4d6';
const BATCH_URL = 'https://hgrd.example.com/batches/8c4e1a7f20d94b35b6f0a2c8e4d61793';
const FINISHED = { finishedAt: '2026-01-01T12:00:00.050Z', expiresAt: '2026-01-02T12:00:00.050Z' };

export const QUEUED_JOB: Job = {
  id: JOB_URL.slice(-32),
  url: JOB_URL,
  eventsUrl: `${JOB_URL}/events`,
  status: 'queued',
  progress: 0,
  name: 'photo.jpg',
  createdAt: '2026-01-01T12:00:00.000Z',
  expiresAt: '2026-01-02T12:00:00.000Z',
  metadata: { order: 17 },
  options: resolveOptions({}),
};

export const UPLOAD: Upload = {
  id: '5d0b7e92c3a14f68b2e4d6f8091a3c57',
  name: 'clip.mp4',
  size: 2_400_000,
  expiresAt: '2026-01-01T12:30:00.000Z',
};

export const ENDED_JOBS = {
  succeeded: {
    ...QUEUED_JOB,
    ...FINISHED,
    status: 'succeeded',
    progress: 1,
    result: {
      files: { bin: `${JOB_URL}/files/bin`, png: `${JOB_URL}/files/png` },
      warnings: [],
      timings: { decodeMs: 5.1, ditherMs: 21.4, previewMs: 7.9 },
    },
  },
  failed: {
    ...QUEUED_JOB,
    ...FINISHED,
    status: 'failed',
    error: problemExample('damaged-picture'),
  },
  cancelled: { ...QUEUED_JOB, ...FINISHED, status: 'cancelled' },
} as const satisfies Record<string, Job>;

export function batchOf(job: Job): Batch {
  const { status, progress, createdAt, finishedAt, expiresAt } = job;
  return {
    ...{
      id: BATCH_URL.slice(-32),
      url: BATCH_URL,
      eventsUrl: `${BATCH_URL}/events`,
      status,
      progress,
      name: 'art.zip',
      createdAt,
      finishedAt,
      expiresAt,
    },
    counts: { queued: 0, running: 0, succeeded: 0, failed: 0, cancelled: 0, [status]: 1 },
    jobs: [job],
    files: finishedAt ? { zip: `${BATCH_URL}/files/zip` } : {},
  };
}
