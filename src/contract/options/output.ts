import * as z from 'zod';

export const previewSchema = z.object({
  scale: z
    .int()
    .min(1)
    .max(4)
    .default(1)
    .describe('The size of the preview, in multiples of 560×384, or of 640×400 for Super Hi-Res.'),
  scanlines: z.boolean().default(false).describe('Draw the dark gaps between scan lines in the preview.'),
});

export const fileSchema = z.object({
  page: z
    .literal([1, 2])
    .default(1)
    .describe('The screen page that files load into: 1 is $2000 and 2 is $4000, or for lo-res $0400 and $0800.'),
  layout: z
    .enum(['interleaved', 'linear'])
    .default('interleaved')
    .describe('`interleaved` is screen memory as it is; `linear` gives the rows in order, with no holes.'),
  syntax: z.enum(['ca65', 'acme', 'merlin']).default('ca65').describe('The assembler that `asm` files are for.'),
  pointerTables: z
    .boolean()
    .optional()
    .describe(
      "End a sprite's `asm` and `c` with the address of each cell and shift. A sheet has them unless told not to.",
    ),
  rowTable: z.boolean().default(false).describe('End `asm` and `c` with the address of each row of the screen.'),
  short: z.boolean().default(false).describe('Leave off the last 8 unseen bytes: 8184 bytes save a DOS sector.'),
  typeSuffix: z
    .boolean()
    .default(false)
    .describe('Name files `NAME#062000`, so that CiderPress and Cadius set the ProDOS type and address.'),
  slideSeconds: z
    .number()
    .min(1)
    .max(3600)
    .optional()
    .meta({
      description: 'Seconds for which a slideshow shows each picture. Without it, it waits for a key.',
      examples: [10],
    }),
});

export type PreviewOptions = z.infer<typeof previewSchema>;
export type FileOptions = z.infer<typeof fileSchema>;
