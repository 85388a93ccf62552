import { byId, onClick, setText } from '../dom.js';
import type { Values } from '../options/schema.js';
import { forAnyPicture, without } from '../options/settings.js';
import { onStateChange, state } from '../state/state.js';
import { labelOf, listOf, valueLabelOf } from '../words/labels.js';

function namesInWords(names: readonly string[]): string {
  return listOf(
    names.map((name) => `“${labelOf(name)}”`),
    'conjunction',
  );
}

function settingInWords([name, value]: [string, unknown]): string {
  if (typeof value === 'boolean') return `${labelOf(name)} ${value ? 'on' : 'off'}`;
  return `${labelOf(name)} “${name === 'caption' ? value : valueLabelOf(name, String(value))}”`;
}

/** Says what a link has set, and what of it was left out, until the visitor changes any of that. */
export function showLink(values: Values, refused: readonly string[]): void {
  const brought = forAnyPicture(values);
  const names = Object.keys(brought);
  const foreign = Object.keys(without(values, names));
  const sentences = [
    names.length > 0 && `This link sets ${listOf(Object.entries(brought).map(settingInWords), 'conjunction')}.`,
    foreign.length > 0 && `What was meant for another picture is left out: ${namesInWords(foreign)}.`,
    refused.length > 0 && `The link has an impossible value for ${namesInWords(refused)}, which was left out.`,
  ].filter(Boolean);
  const note = byId('link');
  setText(byId('link-text'), sentences.join(' '));
  note.hidden = sentences.length === 0;
  byId('link-drop').hidden = names.length === 0;
  onClick('link-drop', () => state.change({ ...state.present, values: without(state.present.values, names) }));
  const { work } = state.present;
  onStateChange(() => {
    const { present } = state;
    note.hidden ||= present.work !== work || names.some((name) => present.values[name] !== brought[name]);
  });
}
