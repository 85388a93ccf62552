import { type ChildProcess, fork } from 'node:child_process';
import { fromProblem, HgrdError } from '../contract/problems.js';
import type { ProgressListener } from '../pipeline/dither.js';
import type { TaskReply, TaskRequest } from './tasks.js';

/** Where it can, a conversion process leads a group of its own, so that an ffmpeg that it started ends with it. */
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

export function killWithChildren(pid: number): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -pid : pid, 'SIGKILL');
  } catch {
    // They have all ended already.
  }
}

// By way of dist/, so that it is found from the sources too.
const ENTRY = new URL('../../dist/main/conversion-process.js', import.meta.url);
/** WebAssembly memory never shrinks, so a process that has met a huge picture is replaced. */
const MAX_RESIDENT_BYTES = 400 * 2 ** 20;

/** With V8's small first heap, a few pictures' buffers set off a full collection. A larger one only holds more garbage. */
const V8_FLAGS = ['--initial-old-space-size=64'];

/** Left alone, glibc gives each picture's buffers back to the system, and the next pays to fault them all in again. */
const KEEP_FREED_MEMORY = { MALLOC_MMAP_THRESHOLD_: `${8 * 2 ** 20}`, MALLOC_TRIM_THRESHOLD_: `${64 * 2 ** 20}` };

/** A child process that decodes and dithers, so that a crash or a hang there costs one task. */
export class ConversionProcess {
  readonly #child: ChildProcess;
  readonly #exited: Promise<void>;
  #isUsable = true;
  #onReply?: (reply: TaskReply) => void;
  #onExit?: (cause: unknown) => void;

  /** `label` only tells it from others in a list of processes. */
  constructor(label?: string) {
    this.#child = fork(ENTRY, label ? [label] : [], {
      detached: HAS_PROCESS_GROUPS,
      // biome-ignore lint/style/noProcessEnv: it is passed on, and not read.
      env: { ...KEEP_FREED_MEMORY, ...process.env },
      serialization: 'advanced',
      execArgv: V8_FLAGS,
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.#child.on('message', (reply: TaskReply) => this.#onReply?.(reply));
    this.#exited = new Promise((resolve) => {
      const end = (cause: unknown): void => {
        void this.kill();
        this.#onExit?.(cause);
        resolve();
      };
      this.#child.on('error', end).on('exit', (code, signal) => end(`exited with ${signal ?? code}`));
    });
  }

  get isUsable(): boolean {
    return this.#isUsable;
  }

  run(request: TaskRequest, onProgress?: ProgressListener): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#onExit = (cause) => {
        const detail = 'The converter stopped while it read this picture. Save it again as PNG or JPEG, or smaller.';
        reject(new HgrdError('conversion-crashed', detail, { cause }));
      };
      this.#onReply = (reply) => {
        if (reply.kind === 'progress') return onProgress?.(reply.fraction);
        if (reply.residentBytes > MAX_RESIDENT_BYTES) void this.kill();
        if (reply.kind === 'done') return resolve(reply.result);
        reject(fromProblem(reply.problem, reply.cause));
      };
      this.#child.send(request);
    });
  }

  kill(): Promise<void> {
    if (this.#isUsable && this.#child.pid !== undefined) killWithChildren(this.#child.pid);
    this.#isUsable = false;
    return this.#exited;
  }
}
