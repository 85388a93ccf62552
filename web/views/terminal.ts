import { SERVICE_URL } from '../api.js';
import { curlCommand } from '../curl.js';
import { byId, setText } from '../dom.js';
import { viewingOf } from '../monitor/monitor.js';
import { hasDisplays, optionsOf } from '../options/settings.js';
import type { State } from '../state/state.js';
import { serviceTerms } from '../terms.js';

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

export async function showCurl(state: State): Promise<void> {
  const { needsKey } = await serviceTerms;
  const { work, overlay } = state;
  if (!work) return;
  const [route, extension] = {
    picture: ['convert', optionsOf(state).frames === 'all' ? 'gif' : 'bin'],
    batch: ['batches', 'zip'],
    screens: ['render', 'png'],
  }[work.kind];
  const isScreen = work.kind === 'screens';
  const { scanlines, ...viewing } = viewingOf(state);
  const { scale } = optionsOf(state);
  const overrides = Object.keys(work.overrides ?? {}).length > 0 ? JSON.stringify(work.overrides) : undefined;
  const text = curlCommand({
    url: new URL(route, SERVICE_URL),
    options: isScreen
      ? { ...(hasDisplays(work.screens[0].options.mode) && viewing), scale, scanlines: scanlines || undefined }
      : { download: extension, ...optionsOf(state), overrides },
    fileNames: isScreen ? [work.screens[0].name] : work.originals.map(({ file }) => file.name),
    overlayName: isScreen ? undefined : overlay?.file.name,
    extension,
    needsKey,
    fetchFrom: work.origin,
  });
  setText(command, text);
}
