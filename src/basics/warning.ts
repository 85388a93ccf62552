/** A cure for a problem or a warning: the same request again, with these options changed. */
export interface Remedy {
  /** Short enough for a button. */
  readonly label: string;
  /** `null` leaves an option out. */
  readonly options: Readonly<Record<string, string | number | boolean | null>>;
}

export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly remedies?: Remedy[];
}

export function leavingOut(option: string): Remedy {
  return { label: `Leave out ${option}`, options: { [option]: null } };
}
