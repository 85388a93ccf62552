import * as z from 'zod';
import { BATCH_FORMAT_NAMES, JOB_FORMAT_NAMES } from './formats.js';
import { conversionSchema } from './options/conversion.js';
import { problemSchema, remediesSchema } from './problems.js';

export const STATUSES = ['queued', 'running', 'succeeded', 'failed', 'cancelled'] as const;
export type Status = (typeof STATUSES)[number];

export function isFinished(status: Status): boolean {
  return status !== 'queued' && status !== 'running';
}

export const MAX_SKIPPED_LISTED = 100;

const time = z.string().meta({ format: 'date-time' });
const count = z.int().min(0);
const link = z.string().meta({ format: 'uri' });

const deliverySchema = z
  .object({
    status: z.enum(['pending', 'delivered', 'failed']).describe('`failed` means that hgrd has stopped trying.'),
    attempts: count,
    lastError: z.string().optional().describe('Why the last attempt failed.'),
    nextAttemptAt: time.optional(),
  })
  .meta({ id: 'Delivery', description: 'The state of the webhook, if one was asked for.' });

const timingsSchema = z.object({
  decodeMs: z.number().describe('Decoding, framing and adjusting.'),
  ditherMs: z.number(),
  previewMs: z.number().describe('0 when the preview is left until it is asked for: in a batch, or with `download`.'),
});

const warningsSchema = z.array(z.object({ code: z.string(), message: z.string(), remedies: remediesSchema }));

const animationInfoSchema = z
  .object({
    frames: count,
    durationMs: z.number().describe('The length of one loop.'),
    delaysMs: z.array(z.number()).describe('How long each frame is shown.'),
  })
  .describe('Present with `frames=all`.');

const workShape = {
  id: z.string().describe('Unguessable.'),
  url: link.describe('Where to poll.'),
  eventsUrl: link.describe('Its server-sent events. The link needs no API key, so an `EventSource` can follow it.'),
  status: z.enum(STATUSES),
  progress: z.number().min(0).max(1),
  name: z.string().describe("The upload's name, as it was sent: show it only as text."),
  createdAt: time,
  finishedAt: time.optional(),
  expiresAt: time.describe('When it and its files are erased. The time to keep them starts again at the end.'),
  metadata: z.unknown().optional().describe('What was sent as `metadata`.'),
  webhook: deliverySchema.optional(),
};

const jobSchema = z
  .object({
    ...workShape,
    batchId: z.string().optional(),
    options: conversionSchema.meta({ id: 'EffectiveOptions', description: 'Every option that had an effect.' }),
    result: z
      .object({
        files: z
          .object({ bin: link, png: link })
          .catchall(link)
          .describe(`A link for each of these formats that can hold the result: ${JOB_FORMAT_NAMES.join(', ')}.`),
        animation: animationInfoSchema.optional(),
        warnings: warningsSchema,
        timings: timingsSchema,
      })
      .optional()
      .describe('Present once the job has succeeded.'),
    error: problemSchema.optional(),
  })
  .meta({ id: 'Job', description: 'The conversion of one picture or animation.' });

export const batchSchema = z
  .object({
    ...workShape,
    status: z.enum(STATUSES).describe('A finished batch has `succeeded` if any picture has: see `counts`.'),
    counts: z
      .object({ queued: count, running: count, succeeded: count, failed: count, cancelled: count })
      .describe('How many jobs have each status.'),
    jobs: z.array(jobSchema),
    skipped: z
      .array(z.string())
      .optional()
      .describe(`The names of the first ${MAX_SKIPPED_LISTED} files that are not pictures. Absent if there are none.`),
    skippedCount: count.optional().describe('How many files were skipped in all.'),
    files: z
      .partialRecord(z.enum(BATCH_FORMAT_NAMES), link)
      .describe('Links to the ZIP and the disks, once the batch has ended.'),
  })
  .meta({ id: 'Batch', description: 'Many conversions, followed as one.' });

export const uploadSchema = z
  .object({
    id: z.string().describe('Send it as `uploadId`.'),
    name: workShape.name,
    size: count.describe('In bytes.'),
    expiresAt: time,
  })
  .meta({ id: 'Upload', description: 'A file that is kept for a while, to be converted many times.' });

/** What `POST /decode` tells of a picture, beside its pixels. */
export interface PictureInfo {
  /** The upright size that `crop` counts in. The PNG may be smaller, or for an SVG larger. */
  readonly width: number;
  readonly height: number;
  /** The frame that was given, counting from 0, and how many there are. */
  readonly frame: number;
  readonly frames: number;
  /** Whether its frames are meant to be played, as a document's pages are not. */
  readonly isAnimation: boolean;
  /** How long an animation lasts. */
  readonly seconds?: number;
  readonly warnings: z.infer<typeof warningsSchema>;
}

export type Upload = z.infer<typeof uploadSchema>;
export type Delivery = z.infer<typeof deliverySchema>;
export type Timings = z.infer<typeof timingsSchema>;
export type Job = z.infer<typeof jobSchema>;
export type Batch = z.infer<typeof batchSchema>;
