import { blameOverlay, HgrdError } from '../../../contract/problems.js';
import type { Services } from '../services.js';
import type { FileTaker, Intake } from './intake.js';
import { fileAtUrl, loadPicture, type SubmittedFile, uploadedFile } from './single.js';

function twoOverlays(): HgrdError {
  return new HgrdError('invalid-request', 'More than one overlay was sent. Send one, as a file or as a URL.');
}

/** The second picture that a request may have, as a form file or as a URL. */
export class OverlayReader {
  #bytes?: Buffer;

  /** Keeps the form file `overlay`, and hands on any other. */
  before(takeOther: FileTaker): FileTaker {
    return async (file) => {
      if (file.field !== 'overlay') return takeOther(file);
      if (this.#bytes) throw twoOverlays();
      this.#bytes = await file.collect();
    };
  }

  source(services: Services, intake: Intake, url: string | undefined): SubmittedFile | undefined {
    if (this.#bytes && url) throw twoOverlays();
    const source = this.#bytes ? uploadedFile({ bytes: this.#bytes }) : url && fileAtUrl(services, intake, url);
    return source ? { ...source, load: () => loadPicture(source, services).catch(blameOverlay) } : undefined;
  }
}
