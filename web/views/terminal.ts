import { SERVICE_URL } from '../api.js';
import { curlCommand } from '../curl.js';
import { byId } from '../dom.js';
import type { Choices } from '../options/choices.js';
import { storedKey } from './lock.js';

const ANSWER_MS = 2000;

const command = byId('curl');
const button = byId('copy');
const buttonLabel = button.textContent;

async function copy(): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(command.textContent ?? '');
    return true;
  } catch {
    // A page that is served over plain HTTP has no clipboard.
    getSelection()?.selectAllChildren(command);
    return document.execCommand('copy');
  }
}

button.addEventListener('click', async () => {
  button.textContent = (await copy()) ? 'Copied' : 'Selected: now copy it';
  setTimeout(() => button.replaceChildren(buttonLabel ?? ''), ANSWER_MS);
});

export function showCommand(choices: Choices, files: readonly File[], fetchFrom?: URL): void {
  const isScreen = choices.kind === 'screen';
  const download = choices.isBatch ? 'zip' : 'bin';
  command.textContent = curlCommand({
    url: new URL(isScreen ? 'render' : choices.isBatch ? 'batches' : 'convert', SERVICE_URL),
    options: { ...(!isScreen && { download }), ...choices.values() },
    fileNames: files.map(({ name }) => name),
    extension: isScreen ? 'png' : download,
    needsKey: storedKey() !== undefined,
    fetchFrom,
  });
}
