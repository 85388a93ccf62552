export interface CurlRequest {
  readonly url: URL;
  readonly options: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly fileNames: readonly string[];
  readonly overlayName?: string;
  readonly extension: string;
  readonly needsKey: boolean;
  /** Where to fetch the file from first, if the user has no copy of it. */
  readonly fetchFrom?: string;
}

function shellWord(text: string): string {
  return /^[\w@=./:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** curl has quoting of its own, without which it reads a comma or a semicolon as syntax, and `-` as its input. */
function fileField(field: string, name: string): string {
  if (name === '-') return `${field}=@./-`;
  const quoted = /^[\w./-]+$/.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
  // By itself curl sends only the last part of a path.
  return `${field}=@${quoted}${name.includes('/') ? `;filename=${quoted}` : ''}`;
}

/** Needs no quoting, and is never one of the inputs, even where names ignore case. */
function outputName(fileNames: readonly string[], extension: string): string {
  const stem = fileNames.length === 1 ? fileNames[0].replace(/\.[^.]*$/, '') : '';
  const plain = stem.replace(/\W+/g, '-').replace(/^-|-$/g, '') || 'pictures';
  const isTaken = fileNames.some((name) => name.toLowerCase() === `${plain}.${extension}`.toLowerCase());
  return `${plain}${isTaken ? '-hgr' : ''}.${extension}`;
}

/** A command for a POSIX shell. It names the API key by a variable, so that it is safe to pass on. */
export function curlCommand(request: CurlRequest): string {
  const { url, options, fileNames, overlayName, extension, needsKey, fetchFrom } = request;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  const lines = [
    `curl --fail ${shellWord(`${url}?${query}`.replaceAll('%2C', ',').replace(/\?$/, ''))}`,
    ...(needsKey ? ['-H "Authorization: Bearer $HGRD_API_KEY"'] : []),
    ...fileNames.map((name) => `-F ${shellWord(fileField('image', name))}`),
    ...(overlayName === undefined ? [] : [`-F ${shellWord(fileField('overlay', overlayName))}`]),
    `-o ${outputName(fileNames, extension)}`,
  ];
  return `${fetchFrom ? `curl --fail -O ${shellWord(fetchFrom)} &&\n` : ''}${lines.join(' \\\n  ')}`;
}
