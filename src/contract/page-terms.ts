/** What the service tells its own page, at `page-terms.json`. It is no part of the API. */
export interface PageTerms {
  readonly needsKey: boolean;
  readonly maxUploadBytes: number;
  readonly maxBatchBytes: number;
}
