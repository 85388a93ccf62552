import type { Command } from 'commander';
import { MODE_NAMES } from '../apple2/modes/modes.js';

export const EXAMPLES = `Examples:
  hgrd convert photo.jpg -o PIC.BIN
  hgrd convert photo.jpg --mode dhgr --fit cover -o preview.png
  hgrd convert art -o out --format bin,png --disk slideshow
  hgrd convert clip.gif --frames all --format movie,gif -o out`;

const SHORT_HELP = `Usage: hgrd convert [options] <inputs...>

Converts pictures to Apple II screens. An input is a file, a folder, a ZIP file,
a pattern such as *.png, or - for standard input.

${EXAMPLES}

The usual flags:
  -o, --output PATH    A folder, or one file, whose ending chooses the format.
  -f, --format LIST    bin (the default), png, asm, po, slideshow, movie, ...
  --disk KIND          Also put all the pictures on disks: slideshow, po, ...
  --mode MODE          ${MODE_NAMES.join(', ')}
  --display MONITOR    The monitor to look best on: rgb, green, applewin, ...
  --fit HOW            cover crops to fill the screen; contain adds bars.
  --quality best       Take longer, for a closer picture.
  --caption TEXT       Write this on the picture.
  --frames all         Convert a whole animation or video.
  --fps NUMBER         With --frames all, keep this many frames a second.
  --duration SECONDS   With --frames all, convert only this much.
  --watch              Keep running, and convert again what changes.

For every flag and its values: hgrd convert --help all
`;

/** Makes the help of `hgrd convert` short, unless the arguments ask for all of it. Returns them without that word. */
export function chooseHelp(convert: Command, args: readonly string[]): readonly string[] {
  const asksForAll = (arg: string, index: number): boolean =>
    arg === '--help=all' || (['--help', '-h'].includes(arg) && args[index + 1] === 'all');
  if (!args.some(asksForAll)) {
    convert.configureHelp({ formatHelp: () => SHORT_HELP });
    return args;
  }
  convert.addHelpText('after', '\nCONCURRENCY, MAX_PIXELS and JOB_TIMEOUT_SECONDS apply: see hgrd serve --help.');
  // The other commands have only one help.
  return [args[0].startsWith('-') ? convert.name() : args[0], '--help'];
}
