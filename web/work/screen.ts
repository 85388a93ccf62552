import { withClient } from '../api.js';
import { showPreview } from '../views/monitor.js';
import { showNote } from '../views/source.js';
import type { Result, Task } from './result.js';

export async function renderScreen({ files: [file], choices, signal }: Task): Promise<Result> {
  showNote('Already an Apple II screen', 'It is shown as it is. Try it on another monitor.');
  const redraw = (): Promise<void> =>
    showPreview(
      withClient((client) => client.render(file, { ...choices.values(), scale: 1, signal })),
      file.name,
    );
  await redraw();
  return {
    summary: 'Drawn from the screen file',
    formats: ['png'],
    redraw,
    file: () => withClient((client) => client.render(file, choices.values())),
  };
}
