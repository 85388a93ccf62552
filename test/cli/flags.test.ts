import { Command } from 'commander';
import { describe, expect, it } from 'vitest';
import { commandSchema, readCommand } from '../../src/cli/convert-flags.js';
import { addOptionFlags, properArguments } from '../../src/cli/flags.js';
import { conversionSchema } from '../../src/contract/options/conversion.js';

function parse(line: string) {
  const command = new Command().argument('<inputs...>').exitOverride();
  addOptionFlags(command, 'Options', conversionSchema.extend(commandSchema.shape), { output: 'o' });
  command.parse(properArguments(line.split(' '), command), { from: 'user' });
  return readCommand(command.args, command.opts());
}

describe('the flags of hgrd convert', () => {
  it.each([
    ['--grayscale a', { grayscale: true }],
    ['--greyscale false a', { grayscale: false }],
    ['a --Grayscale YES', { grayscale: true }],
    ['--invert --invert=off a', { invert: false }],
    ['--invert --no-invert a', { invert: false }],
    ['--normalise a', { normalize: true }],
    ['--type_suffix a --beamWidth=16', { typeSuffix: true, beamWidth: 16 }],
    ['--position centre --rotate -90 a', { position: 'center', rotate: 270 }],
    ['--caption --no-invert a', { caption: '--no-invert' }],
    ['--caption=a=b a', { caption: 'a=b' }],
  ])('read %s', (line, options) => {
    expect(parse(line)).toMatchObject({ paths: ['a'], options });
  });

  it('leave alone what follows --', () => {
    expect(parse('--invert -- --sepia no')).toMatchObject({ paths: ['--sepia', 'no'], options: { sepia: false } });
  });

  it.each([
    ['-o PIC.BIN', true, ['bin']],
    ['-o=PIC#062000', true, ['bin']],
    ['-oPIC.DHR', true, ['bin']],
    ['-o TITLE.A2H', true, ['bin']],
    ['-o pic.s', true, ['asm']],
    ['-o pic.wav', true, ['wav']],
    ['-o pic.bin --format lz4fh', true, ['lz4fh']],
    ['-o game.dsk --disk slideshow', true, []],
    ['-o clip.hdv --frames all', true, ['moviehd']],
    ['-o clip.movie.dsk --frames all', true, ['movie']],
    ['-o OUT.PNG', true, ['png']],
    ['-o out.jpg/', false, ['bin']],
    ['-o out.jpg', false, ['bin']],
    ['-o pic.bin/', false, ['bin']],
    ['-o BUILD.V2', false, ['bin']],
    ['-o my.pics', false, ['bin']],
  ])('tell a file from a folder in %s', (line, isOneFile, formats) => {
    expect(parse(`a ${line}`)).toMatchObject({ isOneFile, formats });
  });

  it.each([
    ['a --invert=maybe', 'invert must be true or false'],
    ['a --mode sprite --width 7 --height 7 --disk po', 'po cannot hold mode=sprite'],
    ['a -o OUT.JPG', 'OUT.JPG has the ending of a format that hgrd does not write'],
    ['a -o OUT.MOV', 'OUT.MOV has the ending'],
    ['a -o out.png --format bin', 'out.png would hold bin'],
    ['a -o out.gif --disk po', 'out.gif would hold po'],
    ['a --join', 'join has no effect without frames=all'],
    ['- --watch', 'watch needs files or folders'],
    ['a --format gif', 'gif is for animations'],
    ['a --frames all --join --format wav', 'wav cannot hold a whole animation'],
    ['a --mode lores --format wav', 'wav cannot hold mode=lores'],
  ])('refuse %s', (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });
});
