export interface CurlRequest {
  readonly url: URL;
  readonly options: Readonly<Record<string, string | number | boolean>>;
  readonly fileNames: readonly string[];
  readonly extension: string;
  readonly needsKey: boolean;
  /** Where to fetch the file from first, if the user has no copy of it. */
  readonly fetchFrom?: URL;
}

function shellWord(text: string): string {
  return /^[\w@=./:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** curl has quoting of its own, without which it reads a comma or a semicolon as syntax, and `-` as its input. */
function fileField(name: string): string {
  if (name === '-') return 'image=@./-';
  const quoted = /^[\w./-]+$/.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
  // By itself curl sends only the last part of a path.
  return `image=@${quoted}${name.includes('/') ? `;filename=${quoted}` : ''}`;
}

/** Needs no quoting, and is never one of the inputs, even where names ignore case. */
function outputName(fileNames: readonly string[], extension: string): string {
  const stem = fileNames.length === 1 ? fileNames[0].replace(/\.[^.]*$/, '') : '';
  const plain = stem.replace(/\W+/g, '-').replace(/^-|-$/g, '') || 'pictures';
  const isTaken = fileNames.some((name) => name.toLowerCase() === `${plain}.${extension}`.toLowerCase());
  return `${plain}${isTaken ? '-hgr' : ''}.${extension}`;
}

/** A command for a POSIX shell. It names the API key by a variable, so that it is safe to pass on. */
export function curlCommand({ url, options, fileNames, extension, needsKey, fetchFrom }: CurlRequest): string {
  const query = new URLSearchParams(Object.entries(options).map(([name, value]) => [name, String(value)]));
  const lines = [
    `curl --fail ${shellWord(`${url}?${query}`.replace(/\?$/, ''))}`,
    ...(needsKey ? ['-H "Authorization: Bearer $HGRD_API_KEY"'] : []),
    ...fileNames.map((name) => `-F ${shellWord(fileField(name))}`),
    `-o ${outputName(fileNames, extension)}`,
  ];
  return `${fetchFrom ? `curl --fail -O ${shellWord(fetchFrom.href)} &&\n` : ''}${lines.join(' \\\n  ')}`;
}
