import { type Artwork, frameOf } from '../../src/pipeline/index.js';
import { player } from '../clip/player.js';
import { byId, setText } from '../dom.js';
import { engine } from '../engine/calls.js';
import { SEEN_ON, type Values } from '../options/schema.js';
import type { State } from '../state/state.js';
import type { Presentation } from '../work/presentation.js';
import { after, pointAt, resetView } from './inspector.js';
import { showWipe } from './wipe.js';

let shown: { readonly artwork: Artwork; readonly viewing: Values } | undefined;
let welcome: Promise<Artwork> | undefined;

/** How a result is drawn. Nothing here changes its bytes. */
export function viewingOf({ values }: State): Values {
  const display = values[SEEN_ON];
  const palette = display === 'rgb' ? values.palette : undefined;
  return { ...(display && { display }), ...(palette && { palette }), scanlines: values.scanlines === true };
}

async function draw(): Promise<void> {
  const drawn = shown;
  const picture = drawn && (await engine.draw(frameOnShow(drawn.artwork), drawn.viewing));
  if (drawn === shown) after.show(picture);
}

/** The frame that is on show, in a buffer of its own: sending a view to the engine would copy the whole animation. */
export function frameOnShow(artwork: Artwork): Artwork {
  const still = frameOf(artwork, player.frame);
  return { ...still, bytes: still.bytes.slice() };
}

export function welcomePicture(): Promise<Artwork> {
  welcome ??= fetch(byId<HTMLLinkElement>('welcome').href)
    .then((response) => response.blob())
    .then((blob) => engine.openScreenFile(new File([blob], 'An astronaut')));
  return welcome;
}

export async function showArtwork({ artwork, before }: Presentation, state: State, isNewWork: boolean): Promise<void> {
  if (isNewWork) resetView();
  shown = artwork && { artwork, viewing: viewingOf(state) };
  player.load(artwork);
  await draw();
  showWipe(before);
  byId('preview').ariaLabel = `${artwork?.name}, as an Apple II shows it`;
}

export function clearMonitor(): void {
  shown = undefined;
  player.load(undefined);
  after.show(undefined);
  showWipe(undefined);
}

player.onMove(draw);
byId('screen').addEventListener('pointermove', async (event) => {
  const isZoomed = byId('screen').classList.contains('zoomed');
  const dot = isZoomed && shown && (await engine.describeDot(frameOnShow(shown.artwork), ...pointAt(event)));
  setText(byId('readout'), (byId('screen').matches(':hover') && dot) || '');
});
byId('screen').addEventListener('pointerleave', () => setText(byId('readout'), ''));
