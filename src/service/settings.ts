import { availableParallelism } from 'node:os';
import envPaths from 'env-paths';
import * as z from 'zod';
import { DEFAULT_MAX_PIXELS } from '../codecs/errors.js';
import { describeOptions, expectedValues } from '../contract/options/describe.js';
import { checkOptions } from '../contract/options/parse.js';
import { parseAllowList } from './outbound/address-guard.js';

export function splitList(text = ''): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function succeeds(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch {
    return false;
  }
}

export function isUrl(text: string, protocol: RegExp): boolean {
  return URL.canParse(text) && protocol.test(new URL(text).protocol);
}

function isSecret(text: string): boolean {
  const { length } = Buffer.from(text.slice('whsec_'.length), 'base64');
  return (
    /^whsec_([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/.test(text) && length >= 24 && length <= 64
  );
}

function isProxyList(text: string): boolean {
  const ranges = splitList(text).filter((entry) => !['loopback', 'linklocal', 'uniquelocal'].includes(entry));
  return succeeds(() => parseAllowList(ranges)) && parseAllowList(ranges).hosts.size === 0;
}

function isAllowList(text: string): boolean {
  return succeeds(() => parseAllowList(splitList(text)));
}

/** An unescaped `/`, `?` or `#` ends a URL's host early, and leaves the rest of the password with its `@` after it. */
function hasEscapedPassword(text: string): boolean {
  if (!URL.canParse(text)) return !text.includes('@');
  const { username, password, pathname, hash } = new URL(text);
  return succeeds(() => decodeURIComponent(`${username}:${password}`)) && !`${pathname}${hash}`.includes('@');
}

function hasDatabaseNumber(text: string): boolean {
  if (!URL.canParse(text)) return true;
  const { pathname, searchParams } = new URL(text);
  return /^(\/\d{0,9}\/?)?$/.test(pathname) && /^\d{0,9}$/.test(searchParams.get('db') ?? '');
}

/** `host:port` stands for `redis://host:port`. */
export function sentinelUrls(text = ''): string[] {
  return splitList(text).map((entry) => (entry.includes('://') ? entry : `redis://${entry}`));
}

const MIB = 2 ** 20;
/** Longer than this and Node's timers overflow. */
const MAX_TIMER_SECONDS = 2_000_000;

const count = (fallback: number): z.ZodDefault<z.ZodInt> => z.int().min(1).default(fallback);
const seconds = (fallback: number): z.ZodDefault<z.ZodNumber> =>
  z.number().min(0.1).max(MAX_TIMER_SECONDS).default(fallback);
const port = z.int().min(0).max(65535);
const isRedisUrl = (text: string): boolean => isUrl(text, /^rediss?:$/);
const ESCAPES = 'must have %, /, ? and # in its password written as %25, %2F, %3F and %23';

const settingsSchema = z.object({
  HOST: z.string().default('127.0.0.1').describe('The address to listen on.'),
  PORT: port.default(8080).describe("The API's port; 0 picks a free one."),
  WORKER_PORT: port.optional().meta({
    description: 'Where `hgrd worker` serves /healthz, /readyz and /metrics.',
    'x-default': '9464, or any free port if that is taken',
  }),
  PUBLIC_URL: z
    .string()
    .refine((text) => isUrl(text, /^https?:$/) && !/[?#]/.test(text), 'must be an http or https URL with no query')
    .optional()
    .meta({ description: 'The start of every link in jobs and webhooks.', 'x-default': "the request's own host" }),
  REDIS_URL: z
    .string()
    .refine(hasEscapedPassword, ESCAPES)
    .refine(isRedisUrl, 'must be a redis:// or rediss:// URL')
    .refine(hasDatabaseNumber, 'must name its database by number, as in redis://host:6379/2')
    .optional()
    .meta({ description: 'Keep jobs in this Redis. `hgrd api` and `hgrd worker` need it.', writeOnly: true }),
  REDIS_SENTINELS: z
    .string()
    .refine((text) => sentinelUrls(text).every(hasEscapedPassword), ESCAPES)
    .refine((text) => sentinelUrls(text).every(isRedisUrl), 'must be host:port pairs or redis:// URLs')
    .optional()
    .meta({
      description:
        "Sentinels to ask where Redis is, separated by commas. The host in `REDIS_URL` is then the master's name.",
      writeOnly: true,
    }),
  DATA_DIR: z.string().optional().meta({
    description: 'Where jobs are kept when there is no Redis.',
    'x-default': 'a per-user data folder',
  }),
  CONCURRENCY: z.int().min(1).max(1024).optional().meta({
    description: 'How many pictures a worker converts at once.',
    'x-default': 'the number of cores',
  }),
  API_KEYS: z
    .string()
    .refine((text) => splitList(text).length > 0 && /^[\s!-~]+$/.test(text), 'must be ASCII keys separated by commas')
    .optional()
    .meta({ description: 'Bearer tokens, separated by commas. With none, the service is open.', writeOnly: true }),
  CORS_ORIGINS: z
    .string()
    .refine(
      (text) => splitList(text).every((origin) => origin === '*' || isUrl(origin, /^https?:$/)),
      'must be * or origins such as https://example.com',
    )
    .optional()
    .describe('Origins whose pages may call the API, separated by commas, or `*`.'),
  TRUST_PROXY: z
    .string()
    .refine(
      (text) => /^(true|false|on|off|\d+)$/i.test(text) || isProxyList(text),
      'must be true, false, a number of proxies, or their addresses and CIDR ranges',
    )
    .default('false')
    .describe('Whose X-Forwarded-* headers to believe: `true`, a number of proxies, or addresses and CIDR ranges.'),
  WEBHOOK_SECRET: z
    .string()
    .refine((text) => splitList(text).every(isSecret), 'must be whsec_ and then 24 to 64 bytes in base64')
    .optional()
    .meta({
      description: 'Signs webhooks. Give several, separated by commas, while you rotate it.',
      'x-default': 'made once and kept in the store',
      writeOnly: true,
    }),
  WEBHOOK_SIGNING: z
    .enum(['shared', 'per-key', 'both'])
    .default('shared')
    .describe("Whether one secret signs every API key's webhooks, or each key has its own."),
  OUTBOUND_ALLOW: z
    .string()
    .refine(isAllowList, 'must be host names, addresses and CIDR ranges')
    .optional()
    .describe('Hosts and CIDR ranges that `url` and `webhookUrl` may reach although they are not public.'),
  // Other programs read these too, so a value that hgrd cannot use is warned of and does not stop it.
  HTTPS_PROXY: z.string().optional().meta({
    description: 'An HTTP proxy for outbound https requests. `https_proxy` is read too.',
    writeOnly: true,
  }),
  NO_PROXY: z.string().optional().describe('Domains and CIDR ranges to reach without it. `no_proxy` is read too.'),
  RATE_LIMIT_PER_MINUTE: z
    .int()
    .min(0)
    .default(600)
    .describe('Submissions, and files of animations that must be encoded, for each key or address; 0 is off.'),
  MAX_UPLOAD_BYTES: z
    .int()
    .min(1)
    .max(256 * MIB)
    .default(32 * MIB)
    .describe('The size of one picture, or of a `url`.'),
  MAX_BYTES_IN_FLIGHT: count(64 * MIB).describe(
    'The size of all the uploads that one API process holds in memory. More wait their turn.',
  ),
  MAX_PIXELS: count(DEFAULT_MAX_PIXELS).describe('The pixels in one picture.'),
  MAX_BATCH_PICTURES: count(1000).describe('The pictures or frames in one batch.'),
  MAX_BATCH_BYTES: count(512 * MIB).describe('The size of one batch, unpacked.'),
  MAX_WAITING_JOBS: count(10_000).describe('The jobs that may wait in the queue.'),
  MAX_WAITING_BYTES: count(1024 * MIB).describe('The size of all the pictures that wait.'),
  MAX_RESULT_BYTES: count(4096 * MIB).describe(
    'The size of all the results that are kept, with the room that is reserved for unfinished jobs.',
  ),
  JOB_TIMEOUT_SECONDS: seconds(60).describe('The time that one conversion may take.'),
  RESULT_TTL_SECONDS: z.number().min(1).max(1e9).default(86_400).describe('How long work is kept after it ends.'),
  UPLOAD_TIMEOUT_SECONDS: seconds(30).describe('The time that each 64 KiB of an upload may take.'),
  FETCH_TIMEOUT_SECONDS: seconds(15).describe('The time that fetching a `url` may take.'),
  SHUTDOWN_TIMEOUT_SECONDS: seconds(25).describe('How long SIGTERM waits for work in hand.'),
  LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info').describe('The least that is logged.'),
});

export type Settings = z.output<typeof settingsSchema> & { DATA_DIR: string; CONCURRENCY: number };

/** Throws an error that names every bad setting. */
export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  const raw = Object.fromEntries(Object.keys(settingsSchema.shape).map((name) => [name, environment[name]]));
  raw.HTTPS_PROXY ||= environment.https_proxy;
  raw.NO_PROXY ||= environment.no_proxy;
  const { values, errors } = checkOptions(settingsSchema, raw);
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'));
  if (values.REDIS_SENTINELS && !values.REDIS_URL) {
    throw new Error("REDIS_SENTINELS needs a REDIS_URL with the master's name, such as redis://mymaster.");
  }
  const { DATA_DIR = envPaths('hgrd', { suffix: '' }).data, CONCURRENCY = availableParallelism() } = values;
  return { ...values, DATA_DIR, CONCURRENCY };
}

/** For the manual and `--help`. */
export function describeSettings(): { name: string; fallback: string; description: string }[] {
  return [...describeOptions(settingsSchema)].map(([name, setting]) => ({
    name,
    fallback: String(setting.default ?? setting['x-default'] ?? 'none'),
    description: `${setting.description}${setting.enum ? ` It is ${expectedValues(setting)}.` : ''}`,
  }));
}
