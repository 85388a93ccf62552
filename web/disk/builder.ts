import { DISK_FORMATS, type DiskFormat, fileSchema, parseChoices } from '../../src/contract/index.js';
import type { Artwork } from '../../src/pipeline/index.js';
import { byId, onClick, setText } from '../dom.js';
import { engine } from '../engine/calls.js';
import { fieldFor } from '../options/field.js';
import { OPTION_NAMED, type Option, type Values } from '../options/schema.js';
import { History } from '../state/history.js';
import { loadStored, store } from '../state/storage.js';
import { countOf } from '../words/labels.js';
import { noticeOfError } from '../words/notices.js';
import { asFile, saveFile } from '../work/files.js';
import { screensForDisk } from './dropped.js';
import { showDisks } from './sleeves.js';

const STORAGE_KEY = 'disk';

interface Contents {
  readonly pictures: readonly Artwork[];
  readonly values: Values;
}

const DISK_OPTIONS: readonly Option[] = [
  {
    name: 'kind',
    group: 'Disk',
    enum: Object.keys(DISK_FORMATS).sort((a, b) => Number(b === 'slideshow') - Number(a === 'slideshow')),
    description: 'ProDOS and DOS disks hold files to BLOAD.',
  },
  { name: 'name', group: 'Disk', type: 'string', maxLength: 40, description: 'For the file, and a ProDOS volume.' },
  { ...OPTION_NAMED.get('slideSeconds'), name: 'slideSeconds', group: 'Disk' },
];

const dialog = byId<HTMLDialogElement>('builder');
const EMPTY: Contents = { pictures: [], values: { kind: 'slideshow', name: 'pictures' } };
const contents = new History(EMPTY, (a, b) => a === b, show);
let savedAt: number | undefined;

const fields = DISK_OPTIONS.map((option) =>
  fieldFor(option, (value, isUnderWay) => {
    const { present } = contents;
    contents.change({ ...present, values: { ...present.values, [option.name]: value } }, isUnderWay);
  }),
);

function setPictures(pictures: readonly Artwork[]): void {
  contents.change({ ...contents.present, pictures });
}

function showTrouble(error: unknown): void {
  setText(byId('disk-status'), noticeOfError(error, () => {}).text);
}

async function download(index: number): Promise<void> {
  const { pictures, values } = contents.present;
  const { slideSeconds } = parseChoices(
    fileSchema,
    values.kind === 'slideshow' ? { slideSeconds: values.slideSeconds } : {},
  );
  const timed = pictures.map((picture) => ({ ...picture, options: { ...picture.options, slideSeconds } }));
  const disks = await engine.makeDisks(values.kind as DiskFormat, timed, String(values.name ?? EMPTY.values.name));
  saveFile(asFile(disks[index]));
}

async function showPlans(): Promise<void> {
  const { present } = contents;
  const { pictures, values } = present;
  const actions = { setPictures, download: (index: number) => download(index).catch(showTrouble) };
  const plans = await engine.planDisks(values.kind as DiskFormat, pictures).catch((error) => {
    // The picture that this kind of disk cannot hold must stay within reach, to be removed.
    showDisks(pictures, [], actions);
    throw error;
  });
  if (present !== contents.present) return;
  const spread = plans.length > 1 ? `, which need ${plans.length} disks` : '';
  const summary = `${countOf(pictures.length, 'picture')}${spread}. Drag them to change the order, or drop files here to add them.`;
  setText(
    byId('disk-status'),
    pictures.length > 0 ? summary : 'It is empty. Drop files here, or press “Add to a disk” under a picture.',
  );
  showDisks(pictures, plans, actions);
}

function show(): void {
  const { pictures, values } = contents.present;
  setText(byId('open-disk'), `Your disk (${pictures.length})`);
  byId('open-disk').hidden = pictures.length === 0;
  byId('disk-undo').ariaDisabled = String(!contents.canUndo);
  for (const { option, show } of fields) {
    show(
      values[option.name],
      option.name === 'slideSeconds' && values.kind !== 'slideshow' ? 'Only for a slideshow.' : undefined,
    );
  }
  if (!dialog.open) return;
  savedAt = Date.now();
  void store(STORAGE_KEY, { ...contents.present, savedAt });
  showPlans().catch(showTrouble);
}

/** Another tab may have changed the disk since this one last did. */
async function catchUp(): Promise<void> {
  const kept = await loadStored<Contents & { savedAt: number }>(STORAGE_KEY);
  if (kept && kept.savedAt !== savedAt) contents.restart(kept);
}

export async function openBuilder(added: readonly Artwork[] = []): Promise<void> {
  await catchUp();
  dialog.showModal();
  if (added.length > 0) setPictures([...contents.present.pictures, ...added]);
  else show();
}

export function isBuilderOpen(): boolean {
  return dialog.open;
}

/** A file that cannot go on the disk does not hold up the others. */
export async function addFilesToDisk(files: readonly File[]): Promise<void> {
  const troubles: string[] = [];
  for (const file of files) {
    setText(byId('disk-drops'), `Adding ${file.name}…`);
    try {
      const screens = await screensForDisk(file);
      setPictures([...contents.present.pictures, ...screens]);
    } catch (error) {
      troubles.push(`“${file.name}” was not added. ${noticeOfError(error, () => {}).text}`);
    }
  }
  setText(byId('disk-drops'), troubles.join(' '));
}

dialog.addEventListener('close', () => setText(byId('disk-drops'), ''));
byId('disk-options').append(...fields.map(({ root }) => root));
onClick('open-disk', openBuilder);
onClick('disk-undo', () => contents.undo());
onClick('disk-empty', () => setPictures([]));
void catchUp();
