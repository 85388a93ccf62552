import { byId, setText } from '../dom.js';
import { showError } from '../views/status.js';
import { labelOf, listOf } from '../words/labels.js';
import { namesOf } from '../work/work.js';
import { readAddress, writeAddress } from './address.js';
import { keep, keepSettings, keptByTab, keptLast } from './keeping.js';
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

/** The files, and what the service has said of them. */
function partsOf({ work, overlay }: State): unknown[] {
  return [work, overlay, work?.batch?.id, work?.originals[0]?.decoded, work?.originals[0]?.upload];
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
  state.restart({ ...(await keptByTab()), values });
  kept = partsOf(state.present);
  onStateChange((isUnderWay) => {
    writeAddress(state.present.values, isUnderWay);
    keepFiles(state.present);
    if (!isUnderWay) void keepSettings(state.present);
  });
  if (refused.length > 0) {
    const names = listOf(
      refused.map((name) => `“${labelOf(name)}”`),
      'conjunction',
    );
    showError({ text: `The link has an impossible value for ${names}, which was left out.`, remedies: [] });
  }
  if (!state.present.work) void offerLast();
}
