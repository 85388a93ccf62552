import { canHold } from '../../src/contract/index.js';
import type { Artwork, MovieFit } from '../../src/pipeline/index.js';
import { byId } from '../dom.js';
import { engine } from '../engine/calls.js';
import { setValues, state } from '../state/state.js';
import type { Actions } from '../views/downloads.js';
import { partsOf } from '../views/status.js';
import { sizeOf } from '../words/labels.js';
import { type Notice, noticeOf } from '../words/notices.js';
import type { Presentation } from '../work/presentation.js';

const MACHINES = { 48: 'any 48K Apple II', 64: 'a 64K Apple II', 128: 'a 128K IIe' };

const line = byId('floppy');
let measured: Artwork | undefined;

function noticeOfFit({ kilobytes, bytes, roomBytes, remedies }: MovieFit, { save }: Actions): Notice {
  if (kilobytes) return { text: `It fits a floppy, and plays on ${MACHINES[kilobytes]}.`, remedies: [] };
  const text = `It takes ${sizeOf(bytes)}, and a floppy plays only ${sizeOf(roomBytes)}.`;
  // No option changes an animation that was opened as a finished BIN.
  const notice = noticeOf({ text, remedies: state.present.work?.kind === 'picture' ? remedies : [] }, setValues);
  return { text, remedies: [...notice.remedies, { label: 'Save as a hard disk', run: () => save('moviehd') }] };
}

/** Says under the timeline whether the animation on show fits a movie disk. */
export async function showFloppyFit(outcome: Presentation | undefined, actions: Actions): Promise<void> {
  const artwork = outcome?.artwork;
  if (artwork === measured) return;
  measured = artwork;
  line.classList.add('stale');
  if (!outcome || outcome.isStandIn) return;
  const isMovie = artwork?.delaysMs && canHold('movie', artwork.options.mode, true);
  const fit = isMovie && (await engine.movieFit(artwork));
  if (artwork !== measured) return;
  line.replaceChildren(...(fit ? partsOf(noticeOfFit(fit, actions)) : []));
  line.classList.remove('stale');
}
