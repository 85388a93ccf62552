import { startCpu } from '../cpu.js';

export const CYCLES_PER_MS = 1020.484;
const PHYSICAL_SECTOR_IN_SLOT = [0, 13, 11, 9, 7, 5, 3, 1, 14, 12, 10, 8, 6, 4, 2, 15];
const SECTOR_CYCLES = (200 * CYCLES_PER_MS) / 16;
/** The ROM unpacks a sector after it has passed. */
const UNPACKING_CYCLES = 10_000;
const [RTS, JMP, HOME, DRIVER_OFFSET] = [0x60, 0x4c, 0xfc58, 0x0a];

const MODELS = {
  '48K II Plus': { isIIe: false, hasCard: false, hasAuxiliary: false, field: 0 },
  '64K II Plus': { isIIe: false, hasCard: true, hasAuxiliary: false, field: 0 },
  '64K IIe': { isIIe: true, hasCard: true, hasAuxiliary: false, field: 17_030 },
  '128K IIe': { isIIe: true, hasCard: true, hasAuxiliary: true, field: 17_030 },
  'PAL IIe': { isIIe: true, hasCard: true, hasAuxiliary: true, field: 20_280 },
  // Its $C019 is an interrupt's flag, which stays as it is.
  IIc: { isIIe: true, hasCard: true, hasAuxiliary: true, field: Infinity },
};

function must(condition: boolean, complaint: string) {
  if (!condition) throw new Error(complaint);
}

/**
 * An Apple II that counts cycles, with its banks of memory and a turning Disk II, or with `blockCycles` a block device.
 * It throws at anything that would hang, misread or do harm on the real machine.
 */
export function bootMovie(image: Uint8Array, model: string, { slot = 6, blockCycles = undefined, badBlock = -1 } = {}) {
  const { isIIe, hasCard, hasAuxiliary, field } = MODELS[model];
  const [main, auxiliary] = [Buffer.alloc(0x10000, 0xa5), Buffer.alloc(0x10000, 0x5a)];
  const rom = Buffer.alloc(0x10000);
  const firmware = 0xc000 + slot * 0x100;
  const on = { store80: false, readAux: false, writeAux: false, zeroAux: false, columns80: false };
  const video = { text: true, mixed: true, page2: false, hiRes: false, single: true };
  const card = { isRead: false, isWritten: false, oddReads: 0, isOther4K: false };
  const drive = { isOn: blockCycles === undefined, halfTrack: 0, phase: 0, steppedAt: -Infinity };
  const clock = { cycles: 0 };
  let [key, hasDrawn, hasLooked] = [0, true, false];

  function bankOf(address: number, isAux: boolean) {
    const isScreen = address >> 10 === 1 || (video.hiRes && address >> 13 === 1);
    if (address < 0x200 || address >= 0xd000) isAux = on.zeroAux;
    else if (on.store80 && isScreen) isAux = video.page2;
    return isAux ? hasAuxiliary && auxiliary : main;
  }
  const placeOf = (address: number) => (address >> 12 === 0xd && card.isOther4K ? address - 0x1000 : address);

  function touchDrive(register: number) {
    if (register === 8) drive.isOn = false;
    else if (register % 2 === 0) drive.phase = undefined;
    else {
      must(drive.phase === undefined && clock.cycles - drive.steppedAt > 19_000, 'a step would be missed');
      must(register >> 1 === (++drive.halfTrack & 3) && drive.halfTrack <= 68, 'the head is lost');
      Object.assign(drive, { phase: register >> 1, steppedAt: clock.cycles });
    }
  }

  function touch(low: number) {
    const videoSwitch = { 80: 'text', 82: 'mixed', 84: 'page2', 86: 'hiRes', 94: 'single' }[low & ~1];
    if (videoSwitch) video[videoSwitch] = low % 2 === 1;
    else if (low === 0x10) key = 0;
    else if (low >> 4 === 8 + slot && drive.isOn) touchDrive(low & 15);
    else if (low >> 4 === 8) {
      card.oddReads = low & 1 ? card.oddReads + 1 : 0;
      Object.assign(card, { isRead: (low & 3) % 3 === 0, isWritten: card.oddReads > 1, isOther4K: (low & 8) > 0 });
    } else must(false, `nothing is at $c0${low.toString(16)}`);
  }

  function read(address: number) {
    if (address < 0xc000 || (address >= 0xd000 && hasCard && card.isRead))
      return bankOf(address, on.readAux)[placeOf(address)] ?? 0;
    if (address >= 0xc100) return rom[address];
    if (address === 0xc019 && isIIe) return clock.cycles % field < 12_480 ? 0x80 : 0;
    if (address === 0xc000) hasLooked = true;
    else touch(address & 0xff);
    return key;
  }

  function write(address: number, value: number) {
    if (address >> 4 === 0xc00) {
      const name = { 0: 'store80', 2: 'readAux', 4: 'writeAux', 8: 'zeroAux', 12: 'columns80' }[address & 14];
      on[name] = isIIe && address % 2 === 1;
    } else if (address >> 12 === 0xc) touch(address - 0xc000);
    else if (address < 0xc000 || (hasCard && card.isWritten)) {
      must(address >> 10 !== 1 || address % 128 < 120, 'the holes belong to the slots');
      const bank = bankOf(address, on.writeAux);
      if (bank) bank[placeOf(address)] = value;
      hasDrawn ||= video.hiRes ? address >> 13 === 1 : address >> 10 === 1;
    }
  }

  /** The ROM reads its own table, and each byte that it has stored, from whichever bank is switched in. */
  function readSector() {
    const [destination, track, sector] = [read(0x26) + 256 * read(0x27), read(0x41), read(0x3d)];
    must(cpu.x === slot * 16 && read(0x2b) === slot * 16, 'the slot is lost');
    must(drive.isOn && drive.halfTrack === 2 * track && sector < 16, 'that sector would never come');
    must(clock.cycles - drive.steppedAt > 19_000, 'the head is still moving');
    must(read(0x0800) === 1 && read(0x0356) === 0xa5 && on.readAux === on.writeAux, 'the ROM would misread');
    const start = (track * 16 + PHYSICAL_SECTOR_IN_SLOT.indexOf(sector)) * 256;
    for (let at = 0; at < 256; at++) write(destination + at, image[start + at]);
    must(read(destination) === image[start], 'the ROM cannot read back what it stores');
    const next = Math.ceil(clock.cycles / SECTOR_CYCLES);
    clock.cycles = Math.round((next + ((sector - next) & 15) + 1) * SECTOR_CYCLES) + UNPACKING_CYCLES;
    for (const scratch of [0x27, 0x3c, 0x3d, 0x40]) write(scratch, 0xee);
    cpu.a = cpu.y = 0xee;
  }

  function readBlock() {
    const [buffer, block] = [main.readUInt16LE(0x44), main.readUInt16LE(0x46)];
    must(main[0x42] === 1 && main[0x43] === slot * 16 && !on.writeAux, 'the driver is misused');
    must(block * 512 < image.length && buffer + 512 <= 0xc000, 'the block or its buffer does not exist');
    main.set(image.subarray(block * 512, (block + 1) * 512), buffer);
    main.fill(0xee, 0x42, 0x48);
    clock.cycles += blockCycles;
    cpu.a = cpu.x = cpu.y = 0xee;
    cpu.status = (cpu.status & ~1) | Number(block === badBlock);
  }

  function home() {
    must(!card.isRead, 'the ROM is switched out');
    for (let start = 0x400; start < 0x800; start += 128) main.fill(0xa0, start, start + 120);
    cpu.a = cpu.x = cpu.y = 0xee;
  }

  const routines = { [HOME]: home, [firmware + 0x5c]: readSector, [firmware + DRIVER_OFFSET]: readBlock };
  rom.set([JMP, 0x01, 0x08], firmware + 0x5c);
  rom[HOME] = rom[0xfe1f] = rom[firmware + DRIVER_OFFSET] = RTS;
  rom[firmware + 0xff] = DRIVER_OFFSET;
  rom[0xfbb3] = isIIe ? 6 : 0xea;
  rom.writeUInt16LE(0x0801, 0xfffc);
  main.set(image.subarray(0, drive.isOn ? 256 : 512), 0x0800);
  const cpu = startCpu(read, write);
  cpu.x = slot * 16;

  function step() {
    if (cpu.pc >= 0xc000) {
      must(cpu.pc in routines, 'that part of the ROM is not to be relied on');
      routines[cpu.pc]();
    }
    cpu.step();
    clock.cycles += cpu.cycle + 1;
  }

  /** The screen as a file of its mode holds it. */
  function screen() {
    const start = video.hiRes ? 0x2000 : 0x400;
    const banks = on.columns80 && !video.single ? [auxiliary, main] : [main];
    const bytes = Buffer.concat(banks.map((bank) => bank.subarray(start, 2 * start)));
    for (let hole = 120; hole < bytes.length; hole += 128) bytes.fill(0, hole, hole + 8);
    return bytes;
  }

  return {
    drive,
    message: () => (video.text ? main.toString('ascii', 0x400, 0x428).trim() : undefined),
    press() {
      key = 0xa0;
    },
    /**
     * Runs until it has shown `count` pictures, or for `ms`. The player looks at the keyboard only between frames, so a
     * picture counts as shown from the first look after drawing, and as whole until the next byte is drawn.
     */
    watch(count: number, ms = 30_000) {
      const shown = [];
      for (const end = clock.cycles + ms * CYCLES_PER_MS; shown.length < count && clock.cycles < end; ) {
        const wasDrawn = hasDrawn;
        hasLooked = false;
        step();
        const nowMs = clock.cycles / CYCLES_PER_MS;
        if (hasDrawn && !wasDrawn && shown.length > 0) shown.at(-1).wholeMs = nowMs - shown.at(-1).atMs;
        if (!hasLooked || !hasDrawn) continue;
        must(!video.text && !video.mixed && !video.page2, 'the picture is not on show');
        shown.push({ bytes: screen(), atMs: nowMs });
        hasDrawn = false;
      }
      return shown;
    },
  };
}
