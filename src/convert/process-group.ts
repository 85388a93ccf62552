/** Where it can, a conversion process leads a group of its own, so that an ffmpeg that it started ends with it. */
export const HAS_PROCESS_GROUPS = process.platform !== 'win32';

export function killWithChildren(pid: number): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -pid : pid, 'SIGKILL');
  } catch {
    // They have all ended already.
  }
}
