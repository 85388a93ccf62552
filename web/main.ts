import { fetchAsset, SERVICE_URL } from './api.js';
import { byId } from './dom.js';
import { Choices } from './options/choices.js';
import { OptionsForm } from './options/form.js';
import { isForOutput, type Schema, schemaOf } from './options/schema.js';
import { createComparison } from './views/comparison.js';
import { listenForFiles } from './views/intake.js';
import { showPreview } from './views/monitor.js';
import { showError } from './views/status.js';
import { Session } from './work/session.js';

const SAMPLE = 'samples/astronaut.jpg';
/** How long a slider must rest before its value is converted. */
const SETTLE_MS = 120;

function createSession(schema: Schema): Session {
  const choices = new Choices(schema);
  const form = new OptionsForm(schema, choices, (option, isUnderWay) => {
    // The monitor's switch is there before any picture is.
    if (session.files.length === 0) openSample();
    else if (isForOutput(option)) void session.redraw();
    else session.convert(isUnderWay ? SETTLE_MS : 0);
  });
  const session = new Session(schema, choices, form);

  const [algorithmOption] = schema.options.filter(({ name }) => name === 'algorithm');
  const compare = createComparison(algorithmOption, choices, (algorithm) => {
    choices.set('algorithm', algorithm);
    session.convert();
  });
  byId('compare').addEventListener('click', () => compare(session.files[0]));
  byId('stop').addEventListener('click', () => session.stop());
  byId('again').addEventListener('click', () => session.convert());
  byId('reset').addEventListener('click', () => {
    choices.reset();
    session.convert();
  });
  return session;
}

const ready = fetchAsset('openapi.json').then(async (response) => createSession(schemaOf(await response.json())));

function open(files: File[], origin?: URL): void {
  ready.then((session) => session.open(files, origin)).catch(showError);
}

function openSample(): void {
  fetchAsset(SAMPLE)
    .then((response) => response.blob())
    .then((blob) => open([new File([blob], 'astronaut.jpg', { type: blob.type })], new URL(SAMPLE, SERVICE_URL)))
    .catch(showError);
}

listenForFiles(open);
byId('sample').addEventListener('click', openSample);
const welcome = fetchAsset('assets/welcome.png').then((response) => response.blob());
Promise.all([ready, showPreview(welcome, 'An astronaut')]).catch(showError);
