// Making the search's tables takes longer than a conversion, so the build saves those of the common settings.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { TABLES } from '../basics/memoize.js';

/** Another V8 may round differently, and so makes its own. */
const FILE = new URL(`../../dist/tables-${process.versions.v8}-${process.arch}.bin`, import.meta.url);

export function saveTables(): void {
  writeFileSync(FILE, serialize(TABLES.dump()));
}

export function loadSavedTables(): void {
  if (existsSync(FILE)) TABLES.load(deserialize(readFileSync(FILE)));
}
