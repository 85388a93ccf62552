import { byId } from '../dom.js';
import { decodePng, Screen } from '../picture/screen.js';

const canvas = byId<HTMLCanvasElement>('preview');
const screen = new Screen(byId('screen'), canvas);

let newest: unknown;

/** The last picture stays until this one is ready, and of loads that overlap only the newest is shown. */
export async function showPreview(loading: Promise<Blob>, name: string): Promise<void> {
  newest = loading;
  const picture = await decodePng(await loading);
  if (newest !== loading) return;
  canvas.ariaLabel = `${name}, as an Apple II shows it`;
  screen.show(picture);
}

export function clearPreview(): void {
  newest = undefined;
  screen.show(undefined);
}
