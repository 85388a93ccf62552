import type { Artwork } from '../../src/pipeline/index.js';
import type { State } from '../state/state.js';
import type { Notice } from '../words/notices.js';

export const MOVING_FORMATS = ['gif', 'webp', 'mp4', 'zip'];

/** Files that only the service can make. */
export interface Remote {
  readonly formats: readonly string[];
  file(format: string): Promise<File>;
}

/** What there is to show for the settings of the moment. */
export interface Presentation {
  readonly artwork?: Artwork;
  /** The original as it lies on the screen, if the wipe is wanted. */
  readonly before?: ImageData;
  readonly status: string;
  readonly notices: readonly Notice[];
  /** Set while the service is at work. 0 means that there is no measure yet. */
  readonly progress?: number;
  /** Made with short cuts, to keep up with a drag. The real thing follows when the drag rests. */
  readonly isDraft?: boolean;
  /** A still that stands in for an animation or a batch which has not been converted with these settings yet. */
  readonly isStandIn?: boolean;
  readonly remote?: Remote;
  /** Every finished picture, when there are several. */
  readonly all?: readonly (() => Promise<Artwork>)[];
}

/** Turns settings into outcomes, for one piece of work. */
export interface Editor {
  present(state: State, isUnderWay: boolean): Promise<Presentation>;
  /** Cancels what the service is doing for it. */
  stop(): void;
  close(): void;
}
