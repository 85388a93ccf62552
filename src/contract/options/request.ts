import * as z from 'zod';
import { BATCH_FORMAT_NAMES, DISK_FORMAT_NAMES, type Format, JOB_FORMAT_NAMES, JOB_FORMATS } from '../formats.js';
import { animationSchema } from './animation.js';
import { conversionSchema, outputSchema, renderSchema } from './conversion.js';

export const MAX_WAIT_SECONDS = 300;
export const DEFAULT_ZIP_FORMATS = ['bin', 'png'] as const;
export const MAX_JSON_DEPTH = 64;
export const UPLOAD_LIFETIME_MINUTES = 30;
const MAX_METADATA_CHARACTERS = 4096;

function hasProtocol(text: string, ...protocols: string[]): boolean {
  return URL.canParse(text) && protocols.includes(new URL(text).protocol);
}

export const waitSchema = z.object({
  wait: z
    .number()
    .min(0)
    .optional()
    .meta({
      description: `Seconds to wait for the end before answering; more than ${MAX_WAIT_SECONDS} counts as ${MAX_WAIT_SECONDS}.`,
      examples: [30],
    }),
});

function fileUrl(description: string, example: string): z.ZodOptional<z.ZodString> {
  return z
    .string()
    .refine((text) => /^data:/i.test(text) || hasProtocol(text, 'http:', 'https:'))
    .optional()
    .meta({ description, examples: [example], 'x-expects': 'an http, https or data URL', writeOnly: true });
}

const urlSchema = z.object({
  url: fileUrl(
    'Where to fetch the file from, instead of uploading it: an http, https or data URL.',
    'https://example.com/photo.jpg',
  ),
});

const uploadIdSchema = z.object({
  uploadId: z
    .string()
    .max(64)
    .optional()
    .describe('A file that `POST /uploads` has kept, instead of sending it again.'),
});

const submissionSchema = z.object({
  ...waitSchema.shape,
  ...urlSchema.shape,
  overlay: fileUrl(
    'A second picture to lay over the first: its URL, or in a form the file itself.',
    'https://example.com/logo.svg',
  ),
  name: z
    .string()
    .max(255)
    .optional()
    .meta({
      description: "What to call the result and its files. The default is the upload's name.",
      examples: ['title'],
    }),
  webhookUrl: z
    .string()
    .max(2048)
    .refine((text) => hasProtocol(text, 'http:', 'https:'))
    .optional()
    .meta({
      description: 'Where to report the end. It is never shown or logged.',
      examples: ['https://example.com/hooks/hgrd'],
      'x-expects': 'an http or https URL of at most 2048 characters',
      writeOnly: true,
    }),
  webhookFormat: z.enum(['standard', 'discord']).optional().meta({
    description: '`standard` is a signed JSON event; `discord` posts the files to a channel or an interaction reply.',
    'x-default': 'standard',
  }),
  metadata: z
    .unknown()
    .refine((value) => JSON.stringify(value).length <= MAX_METADATA_CHARACTERS)
    .optional()
    .meta({
      description: `Any JSON or text of your own, echoed in the job and its webhook. JSON in a request may be nested ${MAX_JSON_DEPTH} levels deep.`,
      examples: [{ order: 17 }],
      'x-expects': `JSON or text of at most ${MAX_METADATA_CHARACTERS} characters`,
    }),
});

export const jobRequestSchema = z.object({
  download: z.enum(JOB_FORMAT_NAMES).optional().describe('Wait, and answer with this file instead of the job.'),
  ...submissionSchema.shape,
  ...uploadIdSchema.shape,
});

const STILL_FORMATS = JOB_FORMAT_NAMES.filter((name) => (JOB_FORMATS[name] as Format).only !== 'animation');

const archiveSchema = z.object({
  include: z
    .array(z.enum(STILL_FORMATS))
    .min(1)
    .default([...DEFAULT_ZIP_FORMATS])
    .meta({
      description: 'The formats that a `zip` holds for each picture, separated by commas.',
      'x-expects': `a comma-separated list of ${STILL_FORMATS.join(', ')}`,
    }),
  disks: z
    .array(z.enum(DISK_FORMAT_NAMES))
    .optional()
    .meta({
      description: 'Also put the pictures in the `zip` on as many disks of this kind as they need.',
      'x-expects': `one or more of ${DISK_FORMAT_NAMES.join(', ')}, separated by commas`,
    }),
});

export const batchRequestSchema = z.object({
  download: z.enum(BATCH_FORMAT_NAMES).optional().describe('Wait, and answer with this file instead of the batch.'),
  ...submissionSchema.shape,
  ...archiveSchema.shape,
  ...animationSchema.shape,
  nameEncoding: z.string().max(32).default('cp437').meta({
    description: 'The code page of names in a ZIP that are not UTF-8, such as `cp850`, `cp866` or `shift_jis`.',
  }),
  overrides: z
    .record(z.string(), z.record(z.string(), z.unknown()))
    .optional()
    .meta({
      description: 'Options for single files, as a JSON object keyed by file name or path in the ZIP.',
      examples: [{ 'logo.png': { algorithm: 'pixel-art' } }],
      'x-expects': 'a JSON object such as {"logo.png": {"algorithm": "pixel-art"}}',
    }),
});

export const tokenSchema = z.object({
  token: z.string().optional().describe("Stands in for the API key. A job's links carry it."),
});

export const jobFileQuerySchema = z.object({ ...tokenSchema.shape, ...waitSchema.shape, ...outputSchema.shape });
export const batchFileQuerySchema = jobFileQuerySchema.omit({ frame: true }).extend(archiveSchema.shape);
export const renderRequestSchema = z.object({ ...renderSchema.shape, ...urlSchema.shape });
export const decodeRequestSchema = z.object({
  ...urlSchema.shape,
  ...uploadIdSchema.shape,
  frame: z.int().min(0).default(0).describe('The frame or page to give, counting from 0.'),
  start: animationSchema.shape.start.describe('Instead of `frame`, the still that is showing after this many seconds.'),
  tolerant: conversionSchema.shape.tolerant,
});
export const uploadRequestSchema = submissionSchema.pick({ url: true, name: true });

export type JobRequest = z.infer<typeof jobRequestSchema>;
export type BatchRequest = z.infer<typeof batchRequestSchema>;
export type BatchFileQuery = z.infer<typeof batchFileQuerySchema>;
export type ArchiveOptions = z.infer<typeof archiveSchema>;
