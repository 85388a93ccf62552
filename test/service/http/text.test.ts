import { expect, it } from 'vitest';
import { decodeRequestText } from '../../../src/service/http/intake/text.js';

it.each(['Gölé', 'it’s', 'Łódź'])('one stray byte does not turn the UTF-8 of %s into Windows-1252', (text) => {
  const bytes = Buffer.concat([Buffer.from('Fu\xeb ', 'latin1'), Buffer.from(text)]);
  expect(() => decodeRequestText(bytes)).toThrow('Send all of it as UTF-8');
});
