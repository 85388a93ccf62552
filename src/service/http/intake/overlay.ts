import { blameOverlay, HgrdError } from '../../../contract/problems.js';
import type { Services } from '../services.js';
import type { FileTaker, Intake } from './intake.js';
import { fileAtUrl, loadPicture, type SentFile, type SubmittedFile, uploadedFile } from './single.js';

function twoOverlays(): HgrdError {
  return new HgrdError('invalid-request', 'More than one overlay was sent. Send one, as a file or as a URL.');
}

/** The second picture that a request may have, as a form file or as a URL. */
export class OverlayReader {
  #file?: SentFile;

  /** Keeps the form file `overlay`, and hands on any other. */
  before(takeOther: FileTaker): FileTaker {
    return async (file) => {
      if (file.field !== 'overlay') return takeOther(file);
      if (this.#file) throw twoOverlays();
      this.#file = { name: file.name, bytes: await file.collect() };
    };
  }

  /** For a request with no other picture. A form's only file is the picture, whatever its field is called. */
  takeAsPicture(): SentFile | undefined {
    const file = this.#file;
    this.#file = undefined;
    return file;
  }

  source(services: Services, intake: Intake, url: string | undefined): SubmittedFile | undefined {
    if (this.#file && url) throw twoOverlays();
    const source = this.#file ? uploadedFile(this.#file) : url && fileAtUrl(services, intake, url);
    return source ? { ...source, load: () => loadPicture(source, services).catch(blameOverlay) } : undefined;
  }
}
