// Kept assembled, so that building needs no assembler. A test checks them against the sources beside this file:
// cl65 -t none -o NAME.bin NAME.s

function assembled(...lines: string[]): Uint8Array {
  return Buffer.from(lines.join(''), 'hex');
}

export const SLIDESHOW_BOOT: Uint8Array = assembled(
  '01a9608d01088a4a4a4a4a09c08dce08a90085418506852685fa85fc206f08add00885fd496085fba220a000b1fa91fc',
  'c8d0f9e6fbe6fdcad0f2ad54c02cd0085003ad55c0ad57c0ad52c0ad50c0ad10c0a62bbd89c0a007a9ff20a8fc88d0f8',
  '206f08a62bbd88c0ad00c010fb30b0add00849608527a541cdcf089004a9008541208408e641a5410ac506f01e0820c3',
  '08bd80c028b004c606c606e60620c308bd81c0a95620a8fc4c8608a900853d48a62b20cc0868186902c91090f0d00ca9',
  '01d0eaa50629030a052baa604c5cc00000',
);

export const DATA_DISK_BOOT: Uint8Array = assembled(
  '01bd88c02058fca000b91608f0fe0980990004c8d0f35049435455524553204f4e4c593a20424f4f5420414e4f544845',
  '52204449534b00',
);
