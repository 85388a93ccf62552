import type { JobFormat } from '../../src/client/index.js';
import { withClient } from '../api.js';
import { showPreview } from '../views/monitor.js';
import { showProgress, showWarnings } from '../views/status.js';
import { labelOf } from '../words.js';
import { previewOptionsOf, type Result, type Task } from './result.js';

export async function convertPicture({ files: [file], choices, signal }: Task): Promise<Result> {
  const options = choices.values('conversion');
  const job = await withClient((client) =>
    client.convert(file, { ...options, signal, onProgress: ({ progress }) => showProgress(progress) }),
  );
  const redraw = (): Promise<void> =>
    showPreview(
      withClient((client) => client.file(job, 'png', { ...previewOptionsOf(choices), signal })),
      file.name,
    );
  await redraw();
  showWarnings(job.result.warnings);
  const { mode, algorithm } = job.options;
  return {
    summary: `${mode.toUpperCase()} · ${labelOf(algorithm)} · dithered in ${Math.ceil(job.result.timings.ditherMs)} ms`,
    formats: Object.keys(job.result.files),
    effective: job.options,
    redraw,
    file: (format) => withClient((client) => client.file(job, format as JobFormat, choices.values('output'))),
  };
}
