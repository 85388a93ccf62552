import type { Upload } from '../contract/documents.js';
import type { BatchOptions, Decoded, DownloadOptions, FileInput, PictureInput, Work } from './types.js';

export function pathOf(kept: Work | Upload): string {
  return `${'jobs' in kept ? 'batches' : 'size' in kept ? 'uploads' : 'jobs'}/${encodeURIComponent(kept.id)}`;
}

function isUpload(picture: PictureInput): picture is Upload {
  return !(picture instanceof Blob) && typeof (picture as Upload)?.id === 'string';
}

/** Only the token is taken from the service's links: behind a proxy, their origin can be wrong. */
export function filePathOf(work: Work, format: string, options: DownloadOptions): string {
  const [link = ''] = Object.values(('jobs' in work ? work.files : work.result?.files) ?? {});
  const query = new URLSearchParams(link.split('?')[1]);
  for (const [name, value] of Object.entries(options))
    if (value !== undefined && value !== null) query.set(name, String(value));
  return `${pathOf(work)}/files/${encodeURIComponent(format)}?${query}`.replace(/\?$/, '');
}

function blobOf(source: FileInput): Blob {
  if (source instanceof Blob) return source;
  if (source instanceof ArrayBuffer || ArrayBuffer.isView(source)) return new Blob([source as ArrayBuffer]);
  throw new TypeError("Pass a file's bytes (a File, Blob, Uint8Array or ArrayBuffer), or one address as a URL object.");
}

export function formOf(
  sources: readonly PictureInput[],
  { overlay, include, disks, ...options }: Partial<BatchOptions>,
): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries({ ...options, include: include?.join(), disks: disks?.toString() })) {
    // A remedy leaves an option out by making it null, which only `metadata` can mean as a value.
    const isLeftOut = value === undefined || (value === null && name !== 'metadata');
    if (!isLeftOut) form.set(name, typeof value === 'object' ? JSON.stringify(value) : String(value));
  }
  if (overlay instanceof URL) form.set('overlay', overlay.href);
  else if (overlay) form.set('overlay', blobOf(overlay), 'overlay');
  for (const source of sources) {
    if (isUpload(source)) form.set('uploadId', source.id);
    else if (source instanceof URL && sources.length === 1) form.set('url', source.href);
    else form.append('image', blobOf(source), (source as Partial<File>).name || 'picture');
  }
  return form;
}

/** `crypto.randomUUID` is missing from pages that are served over plain HTTP. */
export function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

export const AS_WORK = {
  expects: 'application/json',
  read: <Kind extends Work>(response: Response): Promise<Kind> => response.json() as Promise<Kind>,
};

export async function readFile(response: Response): Promise<File> {
  const disposition = response.headers.get('content-disposition') ?? '';
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  const plain = /filename="((?:[^"\\]|\\.)*)"/.exec(disposition)?.[1].replace(/\\(.)/g, '$1');
  const blob = await response.blob();
  return new File([blob], encoded ? decodeURIComponent(encoded) : (plain ?? 'picture'), { type: blob.type });
}

export async function readDecoded(response: Response): Promise<Decoded> {
  return { ...JSON.parse(String(response.headers.get('picture-info'))), png: await response.blob() };
}
