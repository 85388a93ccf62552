import { byId } from '../dom.js';
import { tabStorage } from '../state/storage.js';

const STORAGE_NAME = 'hgrd-api-key';

const dialog = byId<HTMLDialogElement>('lock');
const input = byId<HTMLInputElement>('api-key');

let key = tabStorage()?.getItem(STORAGE_NAME) ?? undefined;

byId('close-lock').addEventListener('click', () => dialog.close());
byId('lock-form').addEventListener('submit', (event) => {
  event.preventDefault();
  key = input.value.trim();
  tabStorage()?.setItem(STORAGE_NAME, key);
  dialog.close('entered');
});

export function storedKey(): string | undefined {
  return key;
}

/** Resolves to whether a key was entered. Calls that overlap share one dialog. */
export function askForKey(): Promise<boolean> {
  if (!dialog.open) {
    byId('lock-error').textContent = key ? 'That key was refused. Check it and try again.' : '';
    dialog.returnValue = '';
    input.value = '';
    dialog.showModal();
  }
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => resolve(dialog.returnValue === 'entered'), { once: true });
  });
}
