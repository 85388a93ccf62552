import { cassetteKeys, frameOf } from '../../src/pipeline/index.js';
import { openBuilder } from '../disk/builder.js';
import { frameOnShow } from '../monitor/monitor.js';
import { setValues } from '../state/state.js';
import { showCassette } from '../views/cassette.js';
import type { Actions } from '../views/downloads.js';
import { showError } from '../views/status.js';
import { noticeOfError } from '../words/notices.js';
import { fileOf, forFiles, saveFile } from './files.js';
import type { Presentation } from './presentation.js';
import type { Session } from './session.js';

/** What the keys under the monitor do. Each waits for the last change to be on show. */
export function savingActions(session: Session): Actions {
  async function act(action: (outcome: Presentation) => Promise<void>): Promise<void> {
    const outcome = await session.whenShown();
    if (!outcome || outcome.isStandIn) return;
    showError();
    await action(outcome).catch((error) => {
      const retry = (changes: Parameters<typeof setValues>[0]): void => {
        setValues(changes);
        if (error.code === 'not-found') session.restart();
        else void act(action);
      };
      showError(noticeOfError(error, retry));
    });
  }

  return {
    save: (format) => act(async (outcome) => saveFile(await fileOf(format, outcome))),
    addToDisk: (isForAll) =>
      act(async ({ artwork, all = [] }) => {
        const added = isForAll
          ? await Promise.all(all.map(async (fetchOne) => frameOf(await fetchOne(), 0)))
          : artwork
            ? [frameOnShow(artwork)]
            : [];
        await openBuilder(added.map(forFiles));
      }),
    playCassette: () =>
      act(async (outcome) => {
        if (outcome.artwork)
          showCassette(await fileOf('wav', outcome), cassetteKeys(forFiles(outcome.artwork).options));
      }),
    explain: (text) => showError({ text, remedies: [] }),
  };
}
