/** A clip's sound never takes more than this for each second that the clip has begun. */
export const MAX_SOUND_BYTES_PER_SECOND = 12_000;
/** A longer clip keeps no sound, so a job's room has a bound even before its length is known. */
export const MAX_SOUND_SECONDS = 120;
