import { byId } from '../dom.js';
import { showError } from './status.js';

/** A file inside a dropped folder is named by its path, which the batch's ZIP then keeps. */
async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [new File([file], entry.fullPath.slice(1), { type: file.type })];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) break;
    files.push(...(await Promise.all(entries.filter(({ name }) => !name.startsWith('.')).map(filesUnder))).flat());
  }
  return files.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry) : (item.getAsFile() ?? []);
  });
  const files = (await Promise.all(found)).flat();
  if (files.length === 0) throw new Error('That folder has no files in it.');
  return files;
}

function listenForDrops(onFiles: (files: File[]) => void): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  const highlight = (isOn: boolean): boolean => document.body.classList.toggle('dropping', isOn);
  addEventListener('dragover', (event) => highlight(hasFiles(event)) && event.preventDefault());
  addEventListener('dragleave', (event) => event.relatedTarget ?? highlight(false));
  addEventListener('drop', (event) => {
    highlight(false);
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    droppedFiles(event.dataTransfer).then(onFiles, ({ message }) => showError({ text: message, remedies: [] }));
  });
}

/** Reports the files that are picked, pasted or dropped. */
export function listenForFiles(onFiles: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>('files');
  byId('choose').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    if (picker.files?.length) onFiles([...picker.files]);
    // Otherwise picking the same file again, after editing it, would report nothing.
    picker.value = '';
  });
  addEventListener('paste', ({ clipboardData }) => {
    if (clipboardData?.files.length) onFiles([...clipboardData.files]);
  });
  listenForDrops(onFiles);
}
