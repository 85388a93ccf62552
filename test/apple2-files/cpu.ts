import { createRequire } from 'node:module';

const Cpu = createRequire(import.meta.url)('mos6502').default;

/** A 6502 that starts at the address in $FFFC. `step` runs one whole instruction. */
export function startCpu(read: (address: number) => number, write: (address: number, value: number) => void) {
  const cpu = new Cpu(read, write);
  cpu.step = () => {
    cpu.cycle = 0;
    cpu.emulate();
  };
  return cpu;
}
