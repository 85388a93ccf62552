import colorString from 'color-string';
import * as z from 'zod';

/** Any CSS colour as `#rrggbb`. The `#` is optional, because a URL cannot hold it unescaped. */
function normalizeColour(text: string): string {
  const colour = colorString.get.rgb(text.toLowerCase()) ?? colorString.get.rgb(`#${text}`);
  if (colour?.[3] !== 1) return text.toLowerCase();
  const bytes = colour.slice(0, 3).map((byte) => Math.round(byte).toString(16).padStart(2, '0'));
  return `#${bytes.join('')}`;
}

const FITS = ['contain', 'cover', 'fill', 'none'] as const;
const PLACES = [
  'center',
  'top',
  'right',
  'bottom',
  'left',
  'top-left',
  'top-right',
  'bottom-left',
  'bottom-right',
] as const;

export const readingSchema = z.object({
  frame: z.int().min(0).optional().meta({
    description:
      'Which frame of an animation or page of a document, counting from 0. Unless it is given, a blank opening is skipped.',
    'x-default': 0,
  }),
  tolerant: z.boolean().default(false).describe('Convert what is left of a truncated picture instead of refusing it.'),
  background: z
    .string()
    .overwrite(normalizeColour)
    .refine((text) => /^(auto|#[0-9a-f]{6})$/.test(text), 'must be auto, a colour name, or a colour such as #ff8800')
    .default('auto')
    .meta({
      description:
        'The colour behind transparent parts. `auto` is black, or white if black would hide part of the picture.',
      examples: ['#ffffff'],
    }),
  transparent: z
    .string()
    .overwrite(normalizeColour)
    .refine((text) => /^#[0-9a-f]{6}$/.test(text), 'must be a colour name, or a colour such as #ff00ff')
    .optional()
    .meta({
      description: 'A colour key: pixels of exactly this colour are transparent.',
      examples: ['#ff00ff'],
    }),
});

export const framingSchema = z.object({
  fit: z
    .enum(FITS)
    .default('contain')
    .describe(
      '`contain` adds black bars, `cover` crops, `fill` stretches, and `none` maps each pixel to one screen pixel.',
    ),
  position: z
    .enum([...PLACES, 'attention'])
    .default('center')
    .describe('Where the picture sits, or which part a crop keeps. `attention` looks for the subject.'),
  crop: z
    .string()
    .overwrite((text) => text.replace(/\s*[,;]\s*|\s+/g, ','))
    .regex(/^\d{1,9},\d{1,9},[1-9]\d{0,8},[1-9]\d{0,8}$/, 'must be left,top,width,height in whole pixels')
    .optional()
    .meta({
      description: 'The part to use, as `left,top,width,height` in pixels of the upright picture.',
      examples: ['10,20,280,192'],
    }),
  rotate: z
    .literal([0, 90, 180, 270])
    .default(0)
    .meta({ description: 'Degrees clockwise, after `crop`. -90 is taken as 270.', 'x-period': 360 }),
  flip: z.enum(['none', 'horizontal', 'vertical', 'both']).default('none').describe('Mirror it, after `rotate`.'),
  resample: z.enum(['smooth', 'nearest']).default('smooth').describe('`nearest` keeps hard pixel edges.'),
  aspect: z
    .enum(['square', '4:3'])
    .default('square')
    .describe('The shape of the screen: square pixels as emulators show, or a 4:3 monitor.'),
  pixelAspect: z
    .string()
    .overwrite((text) => (/^[\d.]+$/.test(text) ? `${text}:1` : text.replace(/\s*[:x×/]\s*/i, ':')))
    .regex(/^[1-9]\d?:[1-9]\d?$/, 'must be a width and a height such as 2:1, each from 1 to 99')
    .optional()
    .meta({
      description: "The shape of the picture's pixels, in HGR pixels: `2:1` for art at 140×192, and `1:2` for 560×192.",
      examples: ['2:1'],
    }),
});

/** How the second picture is placed, when there is one. */
export const overlaySchema = z
  .object({
    overlayFit: z.enum(FITS).meta({ description: 'As `fit`, for the overlay.', 'x-default': 'contain' }),
    overlayPosition: z.enum(PLACES).meta({ description: 'Where the overlay sits.', 'x-default': 'center' }),
    overlaySize: z.int().min(1).max(100).meta({
      description: "The box that the overlay is fitted to, as a percentage of the screen's width and height.",
      'x-default': 100,
    }),
  })
  .partial();

export const adjustingSchema = z.object({
  exposure: z.number().min(-5).max(5).default(0).describe('Stops of light to add.'),
  brightness: z.number().min(0).max(4).default(1).describe('Multiplies every sRGB value: 0 is black.'),
  contrast: z.number().min(0).max(4).default(1).describe('Multiplies the distance from mid-grey.'),
  gamma: z.number().min(0.1).max(5).default(1).describe('Above 1 lightens the mid-tones; below 1 darkens them.'),
  saturation: z.number().min(0).max(4).default(1).describe('Multiplies colourfulness: 0 is grey.'),
  hue: z.number().min(-360).max(360).default(0).describe('Degrees to turn every hue.'),
  sharpen: z.number().min(0).max(10).default(0).describe('How strongly to sharpen edges: 1 doubles the finest detail.'),
  blur: z.number().min(0).max(20).default(0).describe('The radius (sigma) of a blur, in screen pixels.'),
  normalize: z.boolean().default(false).describe('Stretch the tones to run from black to white.'),
  grayscale: z.boolean().default(false).describe('Remove all colour.'),
  sepia: z.boolean().default(false).describe('Tint it like an old photograph.'),
  invert: z.boolean().default(false).describe('Make a negative.'),
});

export type ReadingOptions = z.infer<typeof readingSchema>;
export type FramingOptions = z.infer<typeof framingSchema>;
export type AdjustingOptions = z.infer<typeof adjustingSchema>;
export type OverlayOptions = z.infer<typeof overlaySchema>;
export type PictureOptions = ReadingOptions & FramingOptions & AdjustingOptions;
