import { byId, onClick } from '../dom.js';
import { onStateChange, state } from '../state/state.js';

export function listenForUndo(): void {
  onClick('undo', () => state.undo());
  onClick('redo', () => state.redo());
  addEventListener('keydown', (event) => {
    // Text has its own undo, and a dialog hides what would be undone.
    const isTaken =
      (event.target as Element).matches('textarea, [type="text"], [type="number"]') ||
      document.querySelector('dialog[open]');
    const key = event.key.toLowerCase();
    if (isTaken || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) state.redo();
    else state.undo();
  });

  onStateChange(() => {
    byId('undo').ariaDisabled = String(!state.canUndo);
    byId('redo').ariaDisabled = String(!state.canRedo);
  });
}
