import { type ChildProcess, spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { HgrdError, type ProblemCode } from '../contract/problems.js';

const MAX_LOG_LENGTH = 16_384;
const TOO_OLD = /Unrecognized option|Option '?\w+'? not found/;

/** The system's ffmpeg or ffprobe, running. */
export class Ffmpeg {
  /** Resolves, once it has ended, to whether it succeeded. */
  readonly ended: Promise<boolean>;
  readonly #child: ChildProcess;
  readonly #codeIfMissing: ProblemCode;
  #isMissing = false;
  #log = '';

  /** `stdin` is an open file for it to read, in place of `input`. */
  constructor(
    program: 'ffmpeg' | 'ffprobe',
    parameters: readonly string[],
    codeIfMissing: ProblemCode,
    stdin?: number,
  ) {
    this.#codeIfMissing = codeIfMissing;
    this.#child = spawn(program, ['-loglevel', 'error', ...parameters], {
      stdio: [stdin ?? 'pipe', 'pipe', 'pipe', 'pipe'],
      windowsHide: true,
    });
    // It may well stop before it has read all its input.
    this.#child.stdin?.on('error', () => {});
    this.#child.stderr?.setEncoding('latin1').on('data', (text: string) => {
      if (this.#log.length < MAX_LOG_LENGTH) this.#log += text;
    });
    this.#child.on('error', (error: NodeJS.ErrnoException) => {
      this.#isMissing = error.code === 'ENOENT' || error.code === 'EACCES';
      this.#log += error.message;
    });
    this.ended = new Promise((resolve) => this.#child.on('close', (status) => resolve(status === 0)));
  }

  get input(): NodeJS.WritableStream {
    return this.#child.stdin as NodeJS.WritableStream;
  }

  get output(): AsyncIterable<Buffer> {
    return this.#child.stdout as Readable;
  }

  /** What it writes to `pipe:3`. */
  get sideOutput(): AsyncIterable<Buffer> {
    return this.#child.stdio[3] as Readable;
  }

  /** Its complaints so far. They can quote the file, so they are not for the caller's eyes. */
  get log(): string {
    return this.#log;
  }

  /** All its output, or undefined as soon as there is more than `maxBytes`. */
  async readOutput(maxBytes: number): Promise<Buffer | undefined> {
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of this.output) {
      length += chunk.length;
      if (length > maxBytes) return undefined;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  /** Waits for it to end, and throws unless it succeeded. */
  async finish(): Promise<void> {
    if (await this.ended) return;
    if (!this.#isMissing && !TOO_OLD.test(this.#log)) throw new Error(this.#log || 'ffmpeg was stopped.');
    throw new HgrdError(
      this.#codeIfMissing,
      'Video needs ffmpeg 5.1 or later, with ffprobe, where hgrd runs. Install it (`apt install ffmpeg`, `brew install ffmpeg` or `winget install ffmpeg`), or use GIF or WebP instead.',
      { cause: this.#log },
    );
  }

  async stop(): Promise<void> {
    this.#child.kill('SIGKILL');
    this.#child.stdout?.destroy();
    this.#child.stdio[3]?.destroy();
    await this.ended;
  }
}
