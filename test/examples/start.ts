import { startProgram } from '../support/service.js';

/** Runs an example as a user would, on a free port. */
export async function startExample(path, settings) {
  const program = await startProgram(process.execPath, [`examples/${path}`], { PORT: '0', ...settings }, /^Listening/);
  return { ...program, url: program.line.replace('Listening on ', '') };
}
