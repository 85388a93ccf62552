import { setTimeout as sleep } from 'node:timers/promises';

/** About a second in all. */
const WAITS_MS = [10, 20, 40, 80, 160, 320, 400];

function isHeld(error: unknown): boolean {
  const { code = '', syscall = '' } = error as NodeJS.ErrnoException;
  return ['EPERM', 'EACCES', 'EBUSY'].includes(code) && ['rename', 'unlink'].includes(syscall);
}

/** Windows refuses to replace or delete a file while a virus scanner has it open, so `change` may be called again. */
export async function retryWhileHeld<Result>(change: () => Result): Promise<Result> {
  for (const waitMs of WAITS_MS) {
    try {
      return change();
    } catch (error) {
      if (!isHeld(error)) throw error;
      await sleep(waitMs);
    }
  }
  return change();
}
