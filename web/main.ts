import { showFloppyFit } from './clip/floppy.js';
import { listenToTimeline, showTimeline } from './clip/timeline.js';
import { keepingCropInShape, showCrop } from './crop/cropping.js';
import { addFilesToDisk, isBuilderOpen } from './disk/builder.js';
import { byId, onClick, setText } from './dom.js';
import { reasonAgainstWipe, toggleWipe } from './monitor/wipe.js';
import { createForm, type Verdict } from './options/form.js';
import { overlayField } from './options/overlay-field.js';
import { SEEN_ON, type Values } from './options/schema.js';
import { hasDisplays, modeNameOf, optionsOf } from './options/settings.js';
import { keepFiles, restore } from './state/restoring.js';
import { onStateChange, setValues, state } from './state/state.js';
import { compare } from './views/comparison.js';
import { showDownloads } from './views/downloads.js';
import { listenForFiles } from './views/intake.js';
import { showError, showNotices, showStatus } from './views/status.js';
import { showCurl } from './views/terminal.js';
import { listenForUndo } from './views/undo.js';
import { noticeOfMonitor } from './words/notices.js';
import { MODE_FACTS } from './words/summary.js';
import { openFiles, openSample } from './work/opening.js';
import type { Presentation } from './work/presentation.js';
import { SAMPLES } from './work/samples.js';
import { savingActions } from './work/saving.js';
import { Session } from './work/session.js';
import { returnToBatch } from './work/solo.js';

let verdict: Verdict = {};

function onControl(changes: Values, isUnderWay: boolean): void {
  // Set back to the display that the picture is made for, the monitor follows that again.
  const isOwn =
    SEEN_ON in changes && state.present.work?.kind === 'picture' && changes[SEEN_ON] === verdict.effective?.display;
  setValues(isOwn ? { [SEEN_ON]: undefined } : keepingCropInShape(changes), isUnderWay);
}

function showOutcome(outcome: Presentation | undefined, newVerdict: Verdict): void {
  const { present } = state;
  const [madeFor, seenOn] = [outcome?.artwork?.options.display, present.values[SEEN_ON]];
  const isElsewhere =
    present.work?.kind !== 'screens' &&
    madeFor &&
    seenOn &&
    madeFor !== seenOn &&
    hasDisplays(modeNameOf(present.values));
  verdict = { ...verdict, invalid: [], ...newVerdict };
  showForm(present, verdict);
  showStatus(outcome?.status ?? 'Not converted');
  showNotices([
    ...(outcome?.notices ?? []),
    ...(isElsewhere ? [noticeOfMonitor(madeFor, `${seenOn}`, setValues)] : []),
  ]);
  showDownloads(outcome, actions);
  showTimeline();
  void showFloppyFit(outcome, actions);
  setText(byId('mode-facts'), MODE_FACTS[(present.work && verdict.effective?.mode) ?? modeNameOf(present.values)]);
  void showCurl(present);
  keepFiles(present);
}

const showForm = createForm(onControl, [overlayField()]);
const session = new Session(showOutcome);
const actions = savingActions(session);

onStateChange((isUnderWay) => {
  showError();
  session.refresh(isUnderWay);
  showForm(state.present, verdict);
  showCrop();
  showTimeline();
  byId('toggle-wipe').title = reasonAgainstWipe(optionsOf(state.present)) ?? '';
  byId('toggle-wipe').ariaDisabled = String(byId('toggle-wipe').title !== '');
});

onClick('close', () => state.change({ values: {} }));
onClick('reset', () => {
  const { frames, tolerant } = state.present.values;
  state.change({ work: state.present.work, values: { frames, tolerant } });
});
onClick('back', returnToBatch);
onClick('stop', () => session.stop());
onClick('compare', () => compare(verdict.effective));
onClick('toggle-wipe', () => {
  const reason = byId('toggle-wipe').title;
  if (reason) return actions.explain(reason);
  toggleWipe();
  session.refresh();
});

listenForUndo();
listenToTimeline(() => session.refresh());
const restored = restore();
listenForFiles((files) => restored.then(() => (isBuilderOpen() ? addFilesToDisk(files) : openFiles(files))));
for (const [id, sample] of Object.entries(SAMPLES)) onClick(id, () => restored.then(() => openSample(sample)));
