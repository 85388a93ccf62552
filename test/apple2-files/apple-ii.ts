import { startCpu } from './cpu.js';

const PHYSICAL_SECTOR_IN_SLOT = [0, 13, 11, 9, 7, 5, 3, 1, 14, 12, 10, 8, 6, 4, 2, 15];
const [RTS, JMP] = [0x60, 0x4c];
const [WAIT, HOME, IDENTIFY, NEW_VIDEO] = [0xfca8, 0xfc58, 0xfe1f, 0xc029];
const [TSB, TRB, STA_FAR] = [0x0c, 0x1c, 0x97];

/** The byte at $FBB3, and what is in the auxiliary slot. */
const MODELS = {
  'II Plus': { id: 0xea, auxiliaryBytes: 0 },
  '64K IIe': { id: 6, auxiliaryBytes: 0 },
  'IIe with a 1K card': { id: 6, auxiliaryBytes: 0x400 },
  '128K IIe': { id: 6, auxiliaryBytes: 0x10000 },
  IIGS: { id: 6, auxiliaryBytes: 0x10000 },
};

function must(condition: boolean, complaint: string) {
  if (!condition) throw new Error(complaint);
}

/**
 * A 6502 with RAM, the soft switches, a Disk II stepper and motor, and the four ROM entry points that boot code
 * uses. It throws at anything that would hang or misread on the real machine. Time passes only in the ROM's WAIT
 * and while it reads sectors.
 */
export function bootAppleII(dosOrderImage: Uint8Array, slot: number, model: keyof typeof MODELS = 'II Plus') {
  const { id, auxiliaryBytes } = MODELS[model];
  const auxiliary = Buffer.alloc(auxiliaryBytes, 0x5a);
  const ram = Buffer.alloc(0x10000, 0xa5);
  const reader = 0xc05c + slot * 0x100;
  const video = { graphics: false, mixed: true, page: 1, hiRes: false, columns: 40, double: false };
  const clock = { ms: 0, shownAt: [] };
  let isStore80 = false;
  const drive = { halfTrack: 0, phases: new Set([0]), isOn: true, spunMs: 1000, settledMs: 20 };
  let key = 0;
  let isWaitingForKey = false;

  function readSector() {
    must(cpu.x === slot * 16 && ram[0x2b] === slot * 16, 'the slot is lost');
    must(drive.isOn && drive.spunMs >= 1000, 'the motor is not up to speed');
    must(drive.settledMs >= 19, 'the head is still moving');
    must(drive.halfTrack === 2 * ram[0x41], 'the head is on the wrong track');
    must(ram[0x0800] === 1, 'the ROM would read on');
    const start = (ram[0x41] * 16 + PHYSICAL_SECTOR_IN_SLOT.indexOf(ram[0x3d])) * 256;
    ram.set(dosOrderImage.subarray(start, start + 256), ram.readUInt16LE(0x26));
    // Three turns of 200 ms for a track.
    clock.ms += 600 / 16;
    ram[0x27]++;
    ram[0x3d]++;
    ram.fill(0xee, 0x300, 0x356);
    [ram[0x3c], ram[0x40], cpu.a, cpu.y] = [0xee, 0xee, 0xee, 0];
  }

  function touchDrive(register: number) {
    if (register === 8) Object.assign(drive, { isOn: false, spunMs: 0 });
    else if (register === 9) drive.isOn = true;
    else if (register % 2 === 0) drive.phases.delete(register >> 1);
    else {
      must(register < 8 && drive.isOn && drive.phases.size === 0 && drive.settledMs >= 19, 'a step would be missed');
      const turn = ((register >> 1) - drive.halfTrack) & 3;
      drive.halfTrack += [0, 1, Number.NaN, -1][turn];
      must(drive.halfTrack >= 0 && drive.halfTrack <= 68, 'the head is lost');
      drive.phases.add(register >> 1);
      drive.settledMs = 0;
    }
  }

  function wait() {
    const ms = (13 + 13.5 * cpu.a + 2.5 * cpu.a ** 2) / 1023;
    clock.ms += ms;
    drive.settledMs += ms;
    if (drive.isOn) drive.spunMs += ms;
    cpu.a = 0;
  }

  const routines = { [reader]: readSector, [WAIT]: wait, [HOME]: () => ram.fill(0xa0, 0x400, 0x800) };
  routines[IDENTIFY] = () => {};
  ram.set(model === 'IIGS' ? [0x18, RTS] : [RTS], IDENTIFY);
  routines[IDENTIFY + 1] = () => must(model === 'IIGS', 'only a IIGS has code here');
  ram.set([JMP, 0x01, 0x08], reader);
  ram[WAIT] = ram[HOME] = RTS;
  ram[0xfbb3] = id;

  const isAuxiliary = (address: number) =>
    isStore80 && video.page === 2 && (address >> 10 === 1 || (video.hiRes && address >> 13 === 1));

  function read(address: number) {
    // With no card, nothing drives the bus.
    if (isAuxiliary(address)) return auxiliary[address % auxiliaryBytes] ?? 0;
    if (address < 0xc000 || address >= 0xc100) return ram[address];
    if (address === 0xc000) isWaitingForKey = key === 0;
    else if (address === 0xc010) {
      key = 0;
      clock.shownAt.push(clock.ms);
    } else if (address >> 1 === 0xc050 >> 1) video.graphics = address === 0xc050;
    else if (address >> 1 === 0xc052 >> 1) video.mixed = address === 0xc053;
    else if (address >> 1 === 0xc054 >> 1) video.page = address === 0xc054 ? 1 : 2;
    else if (address >> 1 === 0xc056 >> 1) video.hiRes = address === 0xc057;
    else if (address >> 1 === 0xc05e >> 1 && id === 6) video.double = address === 0xc05e;
    else if (address >> 4 === 0xc08 + slot) touchDrive(address & 15);
    else must(false, `nothing is at $${address.toString(16)}`);
    return key;
  }

  function write(address: number, value: number) {
    if (address >> 1 === 0xc000 >> 1 && id === 6) isStore80 = address === 0xc001;
    else if (address >> 1 === 0xc00c >> 1 && id === 6) video.columns = address === 0xc00d ? 80 : 40;
    else if (isAuxiliary(address)) auxiliary[address % auxiliaryBytes] = value;
    else {
      must(address < 0x356 || (address > 0x3d5 && address < 0xc000), `$${address.toString(16)} may not be written`);
      ram[address] = value;
    }
  }

  const iigs = { newVideo: 0x01, bankE1: Buffer.alloc(0x10000, 0x5a) };

  /** Runs one of the three instructions of the 65816 that are used, if the next is one. */
  function stepFar() {
    const opcode = ram[cpu.pc];
    if (![TSB, TRB, STA_FAR].includes(opcode)) return false;
    must(model === 'IIGS', 'a 6502 has no such instruction');
    if (opcode === STA_FAR) {
      const address = ram.readUIntLE(ram[cpu.pc + 1], 3) + cpu.y;
      must(address >= 0xe12000 && address < 0xe1a000, 'that is not the screen');
      must((iigs.newVideo & 0x40) > 0, 'its memory is not in plain order');
      iigs.bankE1[address & 0xffff] = cpu.a;
    } else {
      must(ram.readUInt16LE(cpu.pc + 1) === NEW_VIDEO, 'no other register is modelled');
      iigs.newVideo = opcode === TSB ? iigs.newVideo | cpu.a : iigs.newVideo & ~cpu.a;
    }
    cpu.pc += opcode === STA_FAR ? 2 : 3;
    return true;
  }

  ram.set(dosOrderImage.subarray(0, 256), 0x0800);
  ram.writeUInt16LE(0x0801, 0xfffc);
  [ram[0x26], ram[0x27], ram[0x2b], ram[0x3d], ram[0x41]] = [0, 9, slot * 16, 1, 0];
  const cpu = startCpu(read, write);
  cpu.x = slot * 16;

  return {
    ram,
    auxiliary,
    iigs,
    clock,
    video,
    drive,
    press() {
      key = 0xa0;
    },
    /** Runs until the program looks for a key, and says whether it did. */
    run(maxSteps = 300_000) {
      isWaitingForKey = false;
      for (let step = 0; step < maxSteps && !isWaitingForKey; step++) {
        if (cpu.pc >= 0xc000) {
          must(cpu.pc in routines, 'that part of the ROM is not to be relied on');
          routines[cpu.pc]();
        }
        if (!stepFar()) cpu.step();
      }
      return isWaitingForKey;
    },
  };
}
