import { byId, setText } from '../dom.js';
import { forAnyPicture } from '../options/settings.js';
import { showLink } from '../views/link.js';
import { namesOf } from '../work/work.js';
import { queryOf, readAddress, writeAddress } from './address.js';
import { keep, keepSettings, keptByTab, keptLast, settingsOfTab } from './keeping.js';
import { onStateChange, type State, state } from './state.js';

async function offerLast(): Promise<void> {
  const last = await keptLast();
  if (!last?.work) return;
  const [name, ...others] = namesOf(last.work);
  const button = byId('resume');
  setText(button, `Go on with ${name}${others.length > 0 ? ` and ${others.length} more` : ''}`);
  button.hidden = false;
  button.onclick = () => {
    button.hidden = true;
    state.change(last);
  };
}

/** The files, and what the service has said of them. Another frame of a clip is not worth storing them again. */
function partsOf({ work, overlay }: State): unknown[] {
  return [work, overlay, work?.batch?.id, work?.originals[0]?.decoded?.frames, work?.originals[0]?.upload];
}

let kept = partsOf(state.present);

export function keepFiles(present: State): void {
  const parts = partsOf(present);
  if (parts.every((part, index) => part === kept[index])) return;
  kept = parts;
  void keep(present);
}

/** Takes the settings from the address and the files from this browser, and keeps both from then on. */
export async function restore(): Promise<void> {
  const { values, refused } = readAddress();
  const [files, before] = [await keptByTab(), settingsOfTab()];
  // The address lacks what belongs to this tab's own picture, such as its crop.
  const isReload = files && before && queryOf(values) === queryOf(before);
  state.restart({ ...files, values: isReload ? before : forAnyPicture(values) });
  kept = partsOf(state.present);
  onStateChange((isUnderWay) => {
    writeAddress(state.present.values, isUnderWay);
    keepFiles(state.present);
    if (!isUnderWay) void keepSettings(state.present);
  });
  if (!isReload) showLink(values, refused);
  if (!state.present.work) void offerLast();
}
